// An inbound and an outbound table, as an analyst would lay them out.

/**
 * Only North reaches Oslo, and only South reaches Bern. Ashby's 10 are unloaded at North by 2 + 5, and at Oslo by
 * 7 + 1 + 5 = 13. With 2 of them from Brook, which takes 5 + 1, North starts at 6, and Oslo is done at 12.
 */
export const TWO_TABLES = [
  ["Travel time (h)", "North", "South", "Supply"],
  ["Ashby", 2, 4, 12],
  ["Brook", 5, 1, 12],
  ["Unloading (h per unit)", 0.5, 0.5],
  [],
  ["Travel time (h)", "Oslo", "Bern"],
  ["North", 1, ""],
  ["South", "", 2],
  ["Demand", 10, 4],
  ["Unloading (h per unit)", 0.5, 0.5],
];
export const TWO_TABLES_FINISH = 12;
