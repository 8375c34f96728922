/** Rearranges values in place so that the `count` largest come first, and the last of those is in its sorted place (Hoare). */
export function moveLargestToFront(values: Float64Array, count: number): void {
  const target = count - 1;
  let low = 0;
  let high = values.length - 1;
  // The pivot's position is scrambled, so that no ordinary pattern in the data makes the search quadratic.
  for (let round = 1; low < high; round++) {
    const pivot = values[low + Math.floor(((round * 0.6180339887498949) % 1) * (high - low + 1))];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] > pivot) left++;
      while (values[right] < pivot) right--;
      if (left > right) break;
      const moved = values[left];
      values[left++] = values[right];
      values[right--] = moved;
    }
    if (target <= right) high = right;
    else if (target >= left) low = left;
    else return;
  }
}

const scratch = new Float64Array(8192);

/** The `count` largest, the least of them last. Valid until the next call, since fresh memory costs more than selecting. */
function selectLargest(values: Float64Array, count: number): Float64Array {
  if (values.length <= scratch.length) {
    scratch.set(values);
    return frontOf(scratch.subarray(0, values.length), count);
  }
  if (4 * count > values.length) return frontOf(values.slice(), count);
  const stream = new LargestValues(count);
  stream.add(values);
  return stream.unsorted();
}

function frontOf(values: Float64Array, count: number): Float64Array {
  if (count <= values.length) moveLargestToFront(values, count);
  return values.subarray(0, count);
}

/** The k-th largest value, for whole k from 1, in linear time. */
export function kthLargest(values: Float64Array, k: number): number {
  return selectLargest(values, k)[k - 1];
}

/** The median, or the lower of the middle two. */
export const lowerMedian = (values: Float64Array): number => kthLargest(values, Math.floor(values.length / 2) + 1);

/** The `count` largest values, largest first. */
export function largest(values: Float64Array, count: number): Float64Array {
  return selectLargest(values, count).slice().sort().reverse();
}

/** The positions of the values, largest value first. */
export function descendingOrder(values: Float64Array): Uint32Array {
  const order = new Uint32Array(values.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  return order.sort((a, b) => values[b] - values[a] || a - b);
}

/** Linear interpolation at a position counted from 0. */
export function interpolateAt(values: ArrayLike<number>, position: number): number {
  const below = Math.floor(position);
  const share = position - below;
  if (share === 0 || values[below] === values[below + 1]) return values[below];
  return (1 - share) * values[below] + share * values[below + 1];
}

/** As Excel's PERCENTILE.INC and R's default quantile. */
export function percentile(ascending: ArrayLike<number>, p: number): number {
  return interpolateAt(ascending, p * (ascending.length - 1));
}

/** How many of the ascending values are at most `bound`. */
export function countAtMost(ascending: ArrayLike<number>, bound: number): number {
  return lastWhere(0, ascending.length, (count) => ascending[count - 1] <= bound);
}

/** The largest whole number in (least, most] where a condition that fails from some point on still holds, else `least`. */
export function lastWhere(least: number, most: number, holds: (candidate: number) => boolean): number {
  let low = least;
  let high = most;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (holds(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Keeps the `count` largest of a stream of values, in memory proportional to that count. */
export class LargestValues {
  private readonly kept: Float64Array;
  private length = 0;
  private floor = -Infinity;

  constructor(private readonly count: number) {
    this.kept = new Float64Array(2 * count + 64);
  }

  add(values: Float64Array): void {
    for (let i = 0; i < values.length; i++) {
      if (values[i] < this.floor) continue;
      this.kept[this.length++] = values[i];
      if (this.length < this.kept.length) continue;
      moveLargestToFront(this.kept, this.count);
      this.length = this.count;
      this.floor = this.kept[this.count - 1];
    }
  }

  unsorted(): Float64Array {
    return frontOf(this.kept.subarray(0, this.length), this.count);
  }

  /** Largest first. */
  values(): Float64Array {
    return this.unsorted().slice().sort().reverse();
  }
}
