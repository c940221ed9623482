export function listed(key, overrides = {}) {
  const box = { min: [0, 0, 0], max: [1, 1, 1] };
  return {
    key,
    globalId: key,
    name: key,
    type: "IfcWall",
    kind: "element",
    storey: null,
    parent: null,
    box,
    ...overrides,
  };
}

export function storey(name, elevation, path = []) {
  return { globalId: `${name} ${path}`, name, type: "IfcBuildingStorey", elevation, path };
}

export function propertySet(name, values) {
  return { name, properties: Object.entries(values).map(([name, value]) => ({ name, value })) };
}

export function record(key, overrides = {}) {
  const lists = { attributes: [], propertySets: [], quantitySets: [], materials: [], classifications: [], groups: [] };
  return { key, objectType: null, ...lists, ...overrides };
}
