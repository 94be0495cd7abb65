"""Reads STEP files with gmsh, and prints what it finds in each as JSON."""
import json
import sys

import gmsh


def describe(path):
    gmsh.clear()
    gmsh.model.occ.importShapes(path)
    gmsh.model.occ.synchronize()
    solids = [
        {
            "name": gmsh.model.getEntityName(3, tag).split("/")[-1],
            "volume": gmsh.model.occ.getMass(3, tag),
            "box": gmsh.model.getBoundingBox(3, tag),
        }
        for _, tag in gmsh.model.getEntities(3)
    ]
    faces = [tag for _, tag in gmsh.model.getEntities(2)]
    return {
        "solids": solids,
        "surfaceTypes": sorted({gmsh.model.getType(2, tag) for tag in faces}),
        "looseFaces": sum(len(gmsh.model.getAdjacencies(2, tag)[0]) != 1 for tag in faces),
    }


gmsh.initialize()
gmsh.option.setNumber("General.Terminal", 0)
print(json.dumps([describe(path) for path in sys.argv[1:]]))
