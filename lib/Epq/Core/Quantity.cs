using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json;

namespace Epq;

/// <summary>A named number: one of a model's inputs or results.</summary>
public class Quantity
{
    private readonly Lazy<Func<object, double?>> getter;

    internal Quantity(PropertyInfo property, QuantityAttribute description)
    {
        Name = JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name);
        PropertyName = property.Name;
        (Symbol, Unit, Meaning) = (description.Symbol, description.Unit, description.Meaning);
        getter = new(() =>
        {
            var owner = Expression.Parameter(typeof(object));
            var value = Expression.Property(Expression.Convert(owner, property.DeclaringType!), property);
            return Expression.Lambda<Func<object, double?>>(Expression.Convert(value, typeof(double?)), owner).Compile();
        });
    }

    /// <summary>The column name in files, such as <c>setup_cost</c>.</summary>
    public string Name { get; }

    /// <summary>The paper's symbol; an underscore starts a subscript.</summary>
    public string Symbol { get; }

    /// <summary>The unit. "$" and "time" stand for any consistent money and time units.</summary>
    public string Unit { get; }

    /// <summary>What the number means, in a few words.</summary>
    public string Meaning { get; }

    internal string PropertyName { get; }

    /// <summary>The column name.</summary>
    public override string ToString() => Name;

    internal double? Get(object owner) => getter.Value(owner);
}

/// <summary>Describes a result where its property is declared.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal class QuantityAttribute(string symbol, string unit, string meaning) : Attribute
{
    public string Symbol => symbol;

    public string Unit => unit;

    public string Meaning => meaning;
}
