export type VertexKind = 'box' | 'input' | 'crossing' | 'steiner';
