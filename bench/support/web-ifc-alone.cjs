const { readFileSync } = require("node:fs");
const { IfcAPI, LogLevel } = require("web-ifc");

async function main() {
  const api = new IfcAPI();
  await api.Init();
  api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
  const model = api.OpenModel(readFileSync(process.argv[2]));
  let triangles = 0;
  api.StreamAllMeshes(model, ({ geometries }) => {
    for (let index = 0; index < geometries.size(); index++) {
      const geometry = api.GetGeometry(model, geometries.get(index).geometryExpressID);
      api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
      triangles += api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize()).length / 3;
      geometry.delete();
    }
  });
  console.log(JSON.stringify({ triangles }));
}

main();
