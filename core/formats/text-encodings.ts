/** The code pages that a user can choose for a file whose text is not what the standard asks for. */
export const TEXT_ENCODINGS = {
  "iso-8859-1": "Standard (ISO 8859-1)",
  "utf-8": "Unicode (UTF-8)",
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  shift_jis: "Japanese",
  gb18030: "Chinese, simplified",
  big5: "Chinese, traditional",
  "euc-kr": "Korean",
} as const;

export type TextEncoding = keyof typeof TEXT_ENCODINGS;

export function isTextEncoding(name: string): name is TextEncoding {
  return Object.hasOwn(TEXT_ENCODINGS, name);
}
