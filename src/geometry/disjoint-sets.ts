/** Union-find over the numbers below `count`. A set is named by its lowest member. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = new Int32Array(count);
    for (let i = 0; i < count; i++) this.parent[i] = i;
  }

  find(member: number): number {
    const { parent } = this;
    while (parent[member] !== member) member = parent[member] = parent[parent[member]];
    return member;
  }

  join(a: number, b: number): void {
    const first = this.find(a);
    const second = this.find(b);
    if (first < second) this.parent[second] = first;
    else this.parent[first] = second;
  }

  /** Every set, in order of its lowest member. */
  sets(): number[][] {
    const byRoot = new Map<number, number[]>();
    for (let member = 0; member < this.parent.length; member++) {
      const set = byRoot.get(this.find(member));
      if (set) set.push(member);
      else byRoot.set(member, [member]);
    }
    return [...byRoot.values()];
  }
}
