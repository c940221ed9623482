export { extractImages, extractLinks, extractText, getDocumentProxy } from "unpdf";

// The PDF reader needs this for fonts, and Node 20 lacks it.
ArrayBuffer.prototype.transferToFixedLength ??= function (length) {
  return this.slice(0, length);
};
