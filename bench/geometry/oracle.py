"""Prints the box and the area that IfcOpenShell gives each object of a plain IFC file, as one JSON object."""

import json
import sys

import ifcopenshell
import ifcopenshell.geom
import numpy

settings = ifcopenshell.geom.settings()
settings.set("mesher-linear-deflection", 0.002)
model = ifcopenshell.open(sys.argv[1])
# An alignment is only a line, and takes minutes to trace.
lines = [product for product in model.by_type("IfcProduct") if product.is_a().startswith("IfcAlignment")]
shapes = ifcopenshell.geom.iterator(settings, model, 1, exclude=lines or None)
objects = []
more = shapes.initialize()
while more:
    shape = shapes.get()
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
    more = shapes.next()
print(json.dumps({"version": ifcopenshell.version, "objects": objects}))
