const millimetres = new Intl.NumberFormat("en-GB", {
  minimumFractionDigits: 3,
  maximumFractionDigits: 3,
  signDisplay: "negative",
});

/** "12.345 m": to the millimetre, which is what the exact geometry is true to. */
export const formatMetres = (metres: number): string => `${millimetres.format(metres)} m`;
