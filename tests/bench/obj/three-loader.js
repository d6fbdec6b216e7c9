// Reads an OBJ file with three's loader, and prints its triangle count as `shadowlab inspect --json` does.
import { readFileSync } from 'node:fs';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';

const { children } = new OBJLoader().parse(readFileSync(process.argv[2], 'utf8'));
const corners = children.reduce((sum, mesh) => sum + mesh.geometry.attributes.position.count, 0);
console.log(JSON.stringify({ triangles: corners / 3 }));
