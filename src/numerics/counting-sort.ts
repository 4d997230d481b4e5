/** The indices of keys from 0 to `range` − 1, in the keys' order. Ties keep their order in `indices`, or else their own. */
export function countingOrder(keys: Int32Array, range: number, indices?: Int32Array): Int32Array {
  const next = new Int32Array(range + 1);
  for (let k = 0; k < keys.length; k++) next[keys[k] + 1]++;
  for (let key = 0; key < range; key++) next[key + 1] += next[key];
  const order = new Int32Array(keys.length);
  for (let k = 0; k < keys.length; k++) {
    const index = indices ? indices[k] : k;
    order[next[keys[index]]++] = index;
  }
  return order;
}
