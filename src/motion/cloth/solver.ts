import { Box3, Matrix4, Sphere, Vector3 } from 'three';
import type { Cloth } from '../../scene/schema/cloth.ts';
import { dot, multiply } from '../../math/vector.ts';
import { Air } from './air.ts';
import { Collider, type Obstacle, type Path } from './collider.ts';
import { keepDistances, longest, limitDistances, resistBending } from './constraints.ts';
import { flatSheet, gridOf, type Grid } from './grid.ts';
import { SelfCollision } from './self-collision.ts';
import { StretchLimit } from './stretch-limit.ts';
import { createWeave, type Weave } from './weave.ts';

export const STEPS_PER_SECOND = 60;
/**
 * Trades time for stretch. Many substeps of few passes beat one step of many passes (Macklin et al. 2019, "Small Steps
 * in Physics Simulation").
 */
const SUBSTEPS = 12;
const SUBSTEP = 1 / (STEPS_PER_SECOND * SUBSTEPS);
/** At full damping, speed falls by a factor of e this many times a second. */
const FULL_DAMPING = 8;
/** The limit on acceleration × cells² / span. Higher lets fine cloth stretch; lower slows more cloths down. */
const GREATEST_LOAD = 8e4;
/** The wind's acceleration of a cloth that bends with it, in units of speed² / span. */
const WIND_PULL = 2.5;
/** A coarser cloth holds no more than one with this many cells. */
const FEWEST_CELLS = 24;

export interface ClothSetup {
  readonly cloth: Cloth;
  readonly path: Path;
  /** Where two disagree, the later one wins. */
  readonly obstacles: readonly Obstacle[];
}

const vector = new Vector3();

/** Where the load would stretch a pinned cloth, scales gravity and wind down: the same shapes, in slow motion. */
function withBearableForces(cloth: Cloth, span: number): Cloth {
  const pull = cloth.gravity + (WIND_PULL * dot(cloth.wind, cloth.wind)) / span;
  const load = (pull * Math.max(cloth.resolution - 1, FEWEST_CELLS) ** 2) / span;
  if (cloth.pins === 'none' || load <= GREATEST_LOAD) return cloth;
  const pace = Math.sqrt(GREATEST_LOAD / load);
  return { ...cloth, gravity: cloth.gravity * pace * pace, wind: multiply(cloth.wind, [pace, pace, pace]) };
}

/**
 * Cloth in world space, after Müller et al. 2007, "Position Based Dynamics". A step depends on `state` and its own
 * number, and on nothing else.
 */
export class ClothSolver {
  readonly grid: Grid;
  /** The positions, and then the velocities. */
  readonly state: Float64Array;
  readonly points: Float64Array;
  readonly #velocities: Float64Array;
  readonly #previous: Float64Array;
  readonly #sheet: Float64Array;
  readonly #cloth: Cloth;
  readonly #path: Path;
  readonly #weave: Weave;
  readonly #limit: StretchLimit;
  readonly #air: Air;
  readonly #colliders: readonly Collider[];
  readonly #selfCollision: SelfCollision | undefined;
  readonly #span: number;
  readonly #restDiagonal: number;
  /** Where the pins are as the step starts, and as it ends. */
  readonly #pins: readonly [Float64Array, Float64Array];

  constructor({ cloth, path, obstacles }: ClothSetup) {
    this.#path = path;
    const { columns, rows } = (this.grid = gridOf(cloth));
    const { length } = (this.#sheet = flatSheet(cloth.size, this.grid));
    this.state = new Float64Array(2 * length);
    this.points = this.state.subarray(0, length);
    this.#velocities = this.state.subarray(length);
    this.#previous = new Float64Array(length);

    const matrix = new Matrix4();
    path(0, matrix);
    for (let at = 0; at < length; at += 3)
      vector.fromArray(this.#sheet, at).applyMatrix4(matrix).toArray(this.points, at);
    const [width, height] = cloth.size.map((side, axis) => side * vector.setFromMatrixColumn(matrix, axis).length());
    const span = (this.#span = Math.max(width, height) || 1);
    this.#cloth = withBearableForces(cloth, span);
    this.#restDiagonal = Math.hypot(width / (columns - 1), height / (rows - 1));
    this.#weave = createWeave(cloth.pins, this.grid, this.points);
    this.#limit = new StretchLimit(this.#weave, columns * rows);
    this.#pins = [new Float64Array(3 * this.#weave.pinned.length), new Float64Array(3 * this.#weave.pinned.length)];
    this.#air = new Air(this.grid, this.#cloth.wind, span);
    this.#colliders = obstacles.map((obstacle) => new Collider(obstacle));
    this.#selfCollision = cloth.selfCollision ? new SelfCollision(this.points, this.#restDiagonal) : undefined;

    // A perfectly flat sheet has no side to buckle to, so it starts with a faint ripple of speed.
    const normal = new Vector3().setFromMatrixColumn(matrix, 2).setLength(0.01 * span);
    for (let at = 0; at < length; at += 3) {
      const ripple = Math.sin((17 * this.#sheet[at] + 11 * this.#sheet[at + 1]) / Math.max(...cloth.size));
      vector.copy(normal).multiplyScalar(ripple).toArray(this.#velocities, at);
    }
  }

  /** Takes `state` from step number `step` to the next. */
  advance(step: number): void {
    const [from, to] = [step / STEPS_PER_SECOND, (step + 1) / STEPS_PER_SECOND];
    const { points, grid } = this;
    const { stiffness } = this.#cloth;
    const shear = 0.002 * 300 ** stiffness;
    // Bending force is a fourth derivative, so scaling it by cells⁴ keeps folds the same size at any resolution.
    const cells = Math.max(grid.columns, grid.rows) - 1;
    const bending = Math.min(0.6, 1e-4 * 3000 ** stiffness * cells ** 4 * SUBSTEP ** 2);
    this.#aimPins(this.#pins[0], from);
    this.#aimPins(this.#pins[1], to);
    this.#air.sample(points, from);
    const colliders = this.#collidersNear(from, to);
    this.#selfCollision?.findPairs(points);

    for (let substep = 0; substep < SUBSTEPS; substep++) {
      const stepFraction = (substep + 1) / SUBSTEPS;
      this.#air.blow(this.#velocities, SUBSTEP);
      this.#integrate();
      resistBending(points, grid, bending);
      keepDistances(points, this.#weave.diagonals, shear);
      limitDistances(points, this.#weave.cords, 0.5);
      this.#pin(stepFraction);
      limitDistances(points, this.#weave.tethers, 0);
      for (const threads of this.#weave.threadPasses) {
        keepDistances(points, threads, 1);
        this.#pin(stepFraction);
      }
      this.#selfCollision?.repel(points, this.#previous);
      this.#limit.apply(points);
      for (const collider of colliders) collider.repel(points, this.#previous, substep / SUBSTEPS, stepFraction);
      this.#pin(stepFraction);
      this.#measureVelocities();
    }
  }

  #collidersNear(from: number, to: number): Collider[] {
    const { center, radius } = new Box3().setFromArray(this.points).getBoundingSphere(new Sphere());
    const [start, end] = this.#pins;
    const { gravity, wind } = this.#cloth;
    let speed = 0;
    for (let at = 0; at < this.#velocities.length; at++) speed = Math.max(speed, Math.abs(this.#velocities[at]));
    const pinTravel = start.reduce((most, value, at) => Math.max(most, Math.abs(end[at] - value)), 0);
    const travel = pinTravel + (speed + Math.hypot(...wind) + gravity * (to - from)) * (to - from);
    const sweptRadius = radius + 2 * travel + 0.1 * this.#span;
    // Stretched cells cut deeper into what they lie on.
    const cellDiagonal = Math.min(longest(this.points, this.#weave.diagonals), 2 * this.#restDiagonal);
    const measures = { centre: center, sweptRadius, span: this.#span, cellDiagonal };
    return this.#colliders.filter((collider) => collider.approaches(from, to, measures));
  }

  #integrate(): void {
    const { points } = this;
    const velocities = this.#velocities;
    const fall = this.#cloth.gravity * SUBSTEP * SUBSTEP;
    this.#previous.set(points);
    for (let at = 0; at < points.length; at += 3) {
      points[at] += velocities[at] * SUBSTEP;
      points[at + 1] += velocities[at + 1] * SUBSTEP - fall;
      points[at + 2] += velocities[at + 2] * SUBSTEP;
    }
  }

  #measureVelocities(): void {
    const { points } = this;
    const [velocities, previous] = [this.#velocities, this.#previous];
    const rate = Math.exp(-FULL_DAMPING * this.#cloth.damping * SUBSTEP) / SUBSTEP;
    for (let at = 0; at < points.length; at++) velocities[at] = (points[at] - previous[at]) * rate;
  }

  #aimPins(targets: Float64Array, time: number): void {
    const matrix = new Matrix4();
    this.#path(time, matrix);
    this.#weave.pinned.forEach((at, pin) =>
      vector
        .fromArray(this.#sheet, at)
        .applyMatrix4(matrix)
        .toArray(targets, 3 * pin),
    );
  }

  #pin(stepFraction: number): void {
    const [start, end] = this.#pins;
    const { pinned } = this.#weave;
    for (let at = 0; at < start.length; at++) {
      this.points[pinned[Math.floor(at / 3)] + (at % 3)] = start[at] + stepFraction * (end[at] - start[at]);
    }
  }
}
