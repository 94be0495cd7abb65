"""Audits a DXF file with ezdxf, and prints its contents as JSON."""
import json
import sys
from collections import Counter

from ezdxf import recover

document, loading = recover.readfile(sys.argv[1])
audit = document.audit()
space = document.modelspace()


def describe(dimension):
    factor = document.dimstyles.get(dimension.dxf.dimstyle).dxf.dimlfac
    return {
        "measured": dimension.get_measurement() * factor,
        "text": dimension.dxf.text,
        "drawn": [entity.dxf.text for entity in dimension.get_geometry_block().query("TEXT")],
    }


print(json.dumps({
    "errors": [entry.message for entry in loading.errors + audit.errors],
    "fixes": [entry.message for entry in loading.fixes + audit.fixes],
    "units": document.units,
    "counts": Counter(entity.dxftype() for entity in space),
    "layers": sorted({entity.dxf.layer for entity in space}),
    "dimensions": [describe(entity) for entity in space.query("DIMENSION")],
    "texts": [entity.dxf.text for entity in space.query("TEXT[layer!='ITEMS']")],
    "polylines": [{"closed": entity.closed, "points": list(entity.get_points("xy"))} for entity in space.query("LWPOLYLINE")],
    "circles": [[*entity.dxf.center.vec2, entity.dxf.radius] for entity in space.query("CIRCLE")],
}))
