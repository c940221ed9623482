"""Usage: oracle.py MODEL.ifc OUT.json. Writes the box and the area that IfcOpenShell gives each object."""

import json
import sys

import ifcopenshell
import ifcopenshell.geom
import numpy

settings = ifcopenshell.geom.settings()
settings.set("mesher-linear-deflection", 0.002)
model = ifcopenshell.open(sys.argv[1])


def shapes():
    # An alignment is only a line, and takes minutes to trace.
    lines = [product for product in model.by_type("IfcProduct") if product.is_a().startswith("IfcAlignment")]
    iterator = ifcopenshell.geom.iterator(settings, model, 1, exclude=lines or None)
    if iterator.initialize():
        yield iterator.get()
        while iterator.next():
            yield iterator.get()
    else:
        # The iterator finds nothing in a file whose context it cannot read.
        elements = [element for element in model.by_type("IfcElement") if element.Representation]
        yield from (ifcopenshell.geom.create_shape(settings, element) for element in elements)


objects = []
for shape in shapes():
    faces = numpy.frombuffer(shape.geometry.faces_buffer, numpy.int32).reshape(-1, 3)
    if len(faces):
        matrix = numpy.array(shape.transformation.matrix).reshape(4, 4)
        points = numpy.frombuffer(shape.geometry.verts_buffer, numpy.float64).reshape(-1, 3)
        corners = (points @ matrix[:3, :3] + matrix[3, :3])[faces]
        normals = numpy.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        objects.append(
            {
                "globalId": shape.guid,
                "type": shape.type,
                "box": {"min": corners.min(axis=(0, 1)).tolist(), "max": corners.max(axis=(0, 1)).tolist()},
                "area": numpy.linalg.norm(normals, axis=1).sum() / 2,
            }
        )
with open(sys.argv[2], "w") as output:
    json.dump({"version": ifcopenshell.version, "objects": objects}, output)
