import type { Finish } from "./solids";

export const CONCRETE: Finish = { name: "Concrete C30/37", color: 0xc4c3bd };
export const RENDER: Finish = { name: "White render", color: 0xf1efe9 };
export const BRICK: Finish = { name: "Facing brick", color: 0xa9624a };
export const PLASTERBOARD: Finish = { name: "Plasterboard", color: 0xe9e6de };
export const ALUMINIUM: Finish = { name: "Anthracite aluminium", color: 0x3b4249 };
export const GLASS: Finish = { name: "Glass", color: 0x7fb2cf, transparency: 0.55 };
export const OAK: Finish = { name: "Oak", color: 0xc59a63 };
export const FABRIC: Finish = { name: "Upholstery", color: 0x4f6f8c };
export const GALVANISED: Finish = { name: "Galvanised steel", color: 0xaab4bc };
export const SUPPLY: Finish = { name: "Insulated supply duct", color: 0x5f9fc9 };
export const EXTRACT: Finish = { name: "Painted extract duct", color: 0x8dae7a };
export const SOLAR_CELL: Finish = { name: "Photovoltaic laminate", color: 0x2c4063 };
export const SEDUM: Finish = { name: "Sedum", color: 0x9aab78 };
export const LAWN: Finish = { name: "Lawn", color: 0xa5ba8a };
export const PAVING: Finish = { name: "Stone paving", color: 0xd8d4c9 };
export const FOLIAGE: Finish = { name: "Foliage", color: 0x739a62 };
export const BARK: Finish = { name: "Bark", color: 0x7a6350 };
