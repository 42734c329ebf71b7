// Temperature and graded properties at integration points, and what they do to a material and its strain.
import { Elasticity } from '../materials/elasticity.ts';
import type { Material, MaterialPoint } from '../materials/material.ts';
import { ThermalTable } from '../materials/thermal-table.ts';
import type { Section } from '../model/model.ts';
import { ALL_ELEMENT_TYPES, referenceElement } from './element-types.ts';

/** By node, and then by element for what each adds to its nodes. */
export interface TemperatureFields {
  /** At the start of the increment, and their change over it. */
  values: Float64Array;
  increments: Float64Array;
  /** By node. */
  initial: Float64Array;
}

export interface ConditionFields {
  elementStart: Int32Array;
  connectivity: Int32Array;
  temperatures: TemperatureFields;
  graded: Record<string, Float64Array>;
  /** Six for each element, NaN where the material's own hold. */
  expansion: Float64Array | undefined;
}

export const COEFFICIENTS = ['alphax', 'alphay', 'alphaz', 'alphaxy', 'alphayz', 'alphaxz'];

/** Whether a section's material parameters differ from point to point. */
export function varies({ material }: Section): boolean {
  return material.graded.length > 0 || material.curves.some(({ thermal }) => thermal);
}

/** A nodal field at the point with these shape function values, as a graded property is taken. */
export function gradedValue(section: Section, field: Float64Array, nodes: Int32Array, values: Float64Array): number {
  const shares = ALL_ELEMENT_TYPES[section.type].uniformFields ? undefined : values;
  return nodes.reduce((sum, node, a) => sum + field[node] * (shares?.[a] ?? 1 / nodes.length), 0);
}

/** Follows one material from point to point of a section's elements. */
export class PointConditions {
  /** At the end of the increment, at its start, and at the start of the analysis. */
  temperature = 0;
  oldTemperature = 0;
  initialTemperature = 0;
  /** The material's properties at the point, at the end of the increment. */
  readonly properties: Record<string, number>;
  /** Secant coefficients, with engineering shears: the thermal strain is expansion (T - alpha_zero). */
  readonly expansion = new Float64Array(6);
  readonly #oldExpansion = new Float64Array(6);
  readonly #fields: ConditionFields;
  readonly #material: Material;
  readonly #graded: string[];
  readonly #table: ThermalTable | undefined;
  readonly #ownExpansion: number[];
  /** The share of each node in each point. */
  readonly #shares: Float64Array[];
  readonly #uniform: boolean;
  readonly #oldElasticity = new Elasticity(1, 0);
  readonly #softening = new Float64Array(6);
  readonly #work = new Float64Array(6);

  constructor(fields: ConditionFields, section: Section, material: Material) {
    const { properties, graded, curves } = section.material;
    const { values, nodeCount } = referenceElement(section);
    this.#fields = fields;
    this.#material = material;
    this.properties = { ...properties };
    this.#graded = graded;
    this.#table = ThermalTable.of(curves);
    this.#ownExpansion = COEFFICIENTS.map((name) => properties[name] ?? 0);
    this.#uniform = ALL_ELEMENT_TYPES[section.type].uniformFields === true;
    this.#shares = this.#uniform ? values.map((shares) => shares.map(() => 1 / nodeCount)) : values;
  }

  /** Sets the conditions, and the material's parameters. An element's points must come in order. */
  moveTo(element: number, point: number): void {
    if (point > 0 && this.#uniform) return;
    const { temperatures, graded } = this.#fields;
    const { properties } = this;
    const own = temperatures.initial.length + element;
    this.initialTemperature = this.#interpolate(temperatures.initial, element, point);
    this.oldTemperature = this.#interpolate(temperatures.values, element, point) + temperatures.values[own];
    const increment = this.#interpolate(temperatures.increments, element, point) + temperatures.increments[own];
    this.temperature = this.oldTemperature + increment;
    for (let i = 0; i < this.#graded.length; i++) {
      properties[this.#graded[i]] = this.#interpolate(graded[this.#graded[i]], element, point);
    }

    if (this.#table) {
      this.#table.setProperties(this.oldTemperature, properties);
      this.#oldElasticity.set(properties.e, properties.nu);
      this.#material.varyFrom?.(properties);
    }
    this.#findExpansion(element, this.#oldExpansion);
    this.#table?.setProperties(this.temperature, properties);
    this.#findExpansion(element, this.expansion);
    if (this.#table || this.#graded.length > 0) this.#material.vary(properties, this.temperature);
  }

  /**
   * Leaves the point its mechanical strain. Where the moduli change, it is the elastic strain that carries over and not
   * the stress; the difference enters as a further strain increment, which `discountWork` takes out of the work again.
   */
  removeThermalStrain({ strain, strainIncrement, oldStress }: MaterialPoint): void {
    const { expansion, temperature, oldTemperature } = this;
    const zero = this.properties.alpha_zero;
    for (let i = 0; i < 6; i++) {
      strainIncrement[i] -= expansion[i] * (temperature - zero) - this.#oldExpansion[i] * (oldTemperature - zero);
      strain[i] -= expansion[i] * (temperature - this.initialTemperature);
    }
    if (!this.#table) return;
    this.#oldElasticity.strainOf(oldStress, this.#softening);
    this.#material.elasticity.strainOf(oldStress, this.#work);
    for (let i = 0; i < 6; i++) strainIncrement[i] += this.#softening[i] -= this.#work[i];
  }

  discountWork(point: MaterialPoint): void {
    for (let i = 0; this.#table && i < 6; i++)
      point.work -= 0.5 * (point.oldStress[i] + point.stress[i]) * this.#softening[i];
  }

  #interpolate(field: Float64Array, element: number, point: number): number {
    const { elementStart, connectivity } = this.#fields;
    const shares = this.#shares[point];
    let sum = 0;
    for (let a = 0, slot = elementStart[element]; a < shares.length; a++)
      sum += shares[a] * field[connectivity[slot + a]];
    return sum;
  }

  /** A table or the nodes come before the element's own coefficients, and those before the material's. */
  #findExpansion(element: number, out: Float64Array): void {
    const { expansion } = this.#fields;
    const byElement = expansion !== undefined && !Number.isNaN(expansion[6 * element]);
    for (let i = 0; i < 6; i++) out[i] = byElement ? expansion[6 * element + i] : this.#ownExpansion[i];
    if (this.#table || (!byElement && this.#graded.includes('alpha'))) out[0] = out[1] = out[2] = this.properties.alpha;
  }
}
