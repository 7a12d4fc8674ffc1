export const clock = (hours) => ({ value: hours / 24, format: "hh:mm" });

export const FLEET_TABLEAU = [
  ["", "Kielce", "Lublin", "Radom", "Supply", "Trucks", "Truck size (pallets)", "Ready at", "Readiness"],
  ["North", 1, 4, 3, 9, 2, 6, clock(6), 0.9],
  ["South", 5, 2, 1.5, 20, 3, 8, "7:30 AM", 1],
  ["Demand", 10, 6, 4],
  ["Due by", clock(14), "", "16:30"],
];

export const FLEET = {
  sources: ["North", "South"],
  supply: [9, 20],
  demand: [10, 6, 4],
  travelTime: Float64Array.of(1, 4, 3, 5, 2, 1.5),
  vehicles: [2, 3],
  vehicleCapacity: Float64Array.of(6, 6, 6, 8, 8, 8),
  readyTime: [6, 7.5],
  readiness: [0.9, 1],
  dueTime: [14, Infinity, 16.5],
  hasTimesOfDay: true,
};
