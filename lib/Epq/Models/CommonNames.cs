namespace Epq;

/// <summary>
/// What planners and textbooks call the parameters that several models share. The order of the words does not matter,
/// nor do plurals, units, currencies, or words such as "per" and "annual".
/// </summary>
internal static class CommonNames
{
    public const string Demand =
        "usage, consumption, requirement, units sold, sales volume, sales quantity, sales units, D";

    public const string DemandPerhaps = "sales, volume, forecast, quantity";

    public const string ProductionRate =
        "production, production capacity, production speed, output, run rate, manufacturing rate, "
        + "line rate, machine rate, throughput, replenishment rate, P";

    public const string ProductionRatePerhaps = "capacity";

    public const string Setup = "changeover cost, cost per setup, cost per run, cost per batch, fixed setup cost";

    public const string Ordering =
        "ordering cost, cost per order, reorder cost, fixed order cost, cost of placing an order, order fee, "
        + "purchase order cost, replenishment cost";

    public const string SetupOrOrdering = $"setup cost, {Setup}, {Ordering}, fixed cost, setup order cost, S, A, K, Co";

    public const string Holding =
        "carrying cost, storage cost, inventory cost, inventory holding cost, inventory carrying cost, "
        + "stock holding cost, holding carrying cost, H, h, Ch, Cc";

    public const string UnitCost =
        "unit cost, purchase cost, purchase price, cost price, production cost, manufacturing cost, variable cost, "
        + "standard cost";

    public const string UnitCostPerhaps = "price, cost, unit value, product cost, c";

    public const string Backorder =
        "shortage cost, backlog cost, stockout cost, backorder penalty, shortage penalty, backorder shortage cost, Cb";

    public const string BackorderPerhaps = "penalty, penalty cost, B";

    public const string Price = "sales price, retail price";

    public const string Salvage = "salvage, salvage value";

    public const string Defects = "defect rate, defect fraction, defect, defective, defective rate, reject rate";

    public const string ScreeningRate = "inspection rate";

    public const string ScreeningCost = "inspection cost";
}
