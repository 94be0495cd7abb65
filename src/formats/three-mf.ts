// Written here because JSCAD's serializer gives each triangle its own vertices, which 3MF counts as an open mesh.
import { zipSync } from "fflate";
import { range } from "../base/lists.js";
import { escapeXml, utf8 } from "../base/text.js";
import { type Mesh, triangleCount, vertexOf } from "../mesh/mesh.js";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const MODEL_PATH = "3D/3dmodel.model";

const CONTENT_TYPES = `${DECLARATION}
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>`;

const RELATIONSHIPS = `${DECLARATION}
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/${MODEL_PATH}" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>`;

function modelXml(mesh: Mesh, name: string, description: string): string {
  const vertices = range(mesh.positionsMm.length / 3).map((vertex) => {
    const [x, y, z] = vertexOf(mesh, vertex).map((value) => Number(value.toFixed(8)));
    return `<vertex x="${x}" y="${y}" z="${z}"/>`;
  });
  const triangles = range(triangleCount(mesh)).map((triangle) => {
    const [a, b, c] = mesh.triangles.subarray(3 * triangle, 3 * triangle + 3);
    return `<triangle v1="${a}" v2="${b}" v3="${c}"/>`;
  });
  return `${DECLARATION}
<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<metadata name="Title">${escapeXml(name)}</metadata>
<metadata name="Description">${escapeXml(description)}</metadata>
<resources><object id="1" type="model" name="${escapeXml(name)}"><mesh>
<vertices>\n${vertices.join("\n")}\n</vertices>
<triangles>\n${triangles.join("\n")}\n</triangles>
</mesh></object></resources>
<build><item objectid="1"/></build>
</model>`;
}

export function threeMf(mesh: Mesh, name: string, description: string): Uint8Array {
  const files = {
    "[Content_Types].xml": utf8(CONTENT_TYPES),
    "_rels/.rels": utf8(RELATIONSHIPS),
    [MODEL_PATH]: utf8(modelXml(mesh, name, description)),
  };
  // A zip file stores local time, so a fixed local time gives the same bytes in every zone.
  return zipSync(files, { mtime: new Date(1980, 0, 2, 12), level: 4 });
}
