"""Reads STEP files with gmsh, and prints what it finds in each as JSON."""
import itertools
import json
import sys

import gmsh


def cylinders_of(solid):
    """The bounding box and the radius of each cylindrical face."""
    found = []
    for face in gmsh.model.getAdjacencies(3, solid)[1]:
        if gmsh.model.getType(2, face) == "Cylinder":
            curvature = gmsh.model.getCurvature(2, face, gmsh.model.getParametrizationBounds(2, face)[0])[0]
            found.append({"radius": 1 / abs(curvature), "box": gmsh.model.getBoundingBox(2, face)})
    return found


def overlap_of(solids):
    """The volume that any two solids share."""
    shared = 0
    for (first, a), (second, b) in itertools.combinations([(tag, gmsh.model.getBoundingBox(3, tag)) for tag in solids], 2):
        if all(a[axis] < b[axis + 3] - 1e-5 and b[axis] < a[axis + 3] - 1e-5 for axis in range(3)):
            common, _ = gmsh.model.occ.intersect([(3, first)], [(3, second)], removeObject=False, removeTool=False)
            shared += sum(gmsh.model.occ.getMass(*entity) for entity in common)
    return shared


def describe(path):
    gmsh.clear()
    gmsh.model.occ.importShapes(path)
    gmsh.model.occ.synchronize()
    solids = [
        {
            "name": gmsh.model.getEntityName(3, tag).split("/")[-1],
            "volume": gmsh.model.occ.getMass(3, tag),
            "cylinders": cylinders_of(tag),
            "box": gmsh.model.getBoundingBox(3, tag),
        }
        for _, tag in gmsh.model.getEntities(3)
    ]
    faces = [tag for _, tag in gmsh.model.getEntities(2)]
    return {
        "solids": solids,
        "surfaceTypes": sorted({gmsh.model.getType(2, tag) for tag in faces}),
        "looseFaces": sum(len(gmsh.model.getAdjacencies(2, tag)[0]) != 1 for tag in faces),
        "inputCorners": [gmsh.model.getValue(0, tag, []).tolist() for _, tag in gmsh.model.getEntities(0) if abs(gmsh.model.getValue(0, tag, [])[2]) < 1e-9],
        "overlap": overlap_of([tag for _, tag in gmsh.model.getEntities(3)]),
    }


gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
print(json.dumps([describe(path) for path in sys.argv[1:]]))
