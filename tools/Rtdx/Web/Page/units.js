// From one unit of temperature to another.

/** The size of each unit's degree in kelvins, and its reading at absolute zero. @type {Record<string, [number, number] | undefined>} */
const SCALES = { C: [1, -273.15], F: [5 / 9, -459.67], K: [1, 0], R: [5 / 9, 0] };

/**
 * Null if there is no value, or if only one of the units is of temperature.
 * @param {number | null} value
 * @param {string} from
 * @param {string} to
 * @param {boolean} isDifference
 */
export function converted(value, from, to, isDifference = false) {
  const [source, target] = [SCALES[from], SCALES[to]];
  if (value === null || from === to) {
    return value;
  }
  if (!source || !target) {
    return null;
  }
  const ratio = source[0] / target[0];
  return isDifference ? value * ratio : (value - source[1]) * ratio + target[1];
}
