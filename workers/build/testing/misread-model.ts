import {
  axes2,
  composite,
  entity,
  extruded,
  profile,
  rectangle,
  Sketch,
  segment,
  station,
} from "@/workers/ifc/testing/sketch";

/** A model of things that release 0.1.0 read wrongly. `first-reader/` is that release's build of it, as it is by default. */
export function misreadModel({ signalAt = 600, radius = 10 } = {}) {
  const ifc = new Sketch();
  const rising = `(${segment(axes2(0, 100, 1, 0.08), 0, 1000)})`;
  const track = ifc.write(entity("GradientCurve", rising, ".F.", composite(segment(axes2(), 0, 900)), "$"));
  const along = (distance: number) => ifc.write(entity("LinearPlacement", "$", station(track, distance), "$"));
  ifc.product({ name: "Signal", placement: along(signalAt) });
  ifc.product({ name: "Mast", placement: along(300) });
  ifc.product({ name: "Tank", item: ifc.write(extruded(profile("Circle", axes2(), radius))) });
  ifc.product({ name: "Girder", item: ifc.write(extruded(profile("Mirrored", rectangle(1, 2), "*", "$"))) });
  const wall = ifc.product({ name: "Wall", at: [20, 0, 0], size: [4, 0.2, 3] });
  const notch = ifc.product({ name: "Notch", type: "IFCVOIDINGFEATURE", at: [21, -0.1, 1] });
  ifc.rooted("IFCRELVOIDSELEMENT", `$,$,${wall},${notch}`);
  return ifc.text();
}
