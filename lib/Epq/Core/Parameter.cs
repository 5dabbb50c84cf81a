using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Epq;

/// <summary>A model's input. Validation, file columns, sweeps and notation tables all read this one description.</summary>
public sealed class Parameter : Quantity
{
    private readonly Lazy<Action<object, double>> setter;
    private readonly Allowed allowed;
    private readonly Type owner;

    internal Parameter(Type owner, PropertyInfo property, ParameterAttribute description)
        : base(property, description)
    {
        this.owner = owner;
        allowed = description.Allowed;
        IsOptional = !property.IsDefined(typeof(RequiredMemberAttribute));
        Choices = property.PropertyType.IsEnum ? [.. Enum.GetNames(property.PropertyType).Select(name => name.ToLowerInvariant())] : [];
        setter = new(() =>
        {
            var (target, value) = (Expression.Parameter(typeof(object)), Expression.Parameter(typeof(double)));
            var member = Expression.Property(Expression.Convert(target, property.DeclaringType!), property);
            var assign = Expression.Assign(member, Expression.Convert(value, property.PropertyType));
            return Expression.Lambda<Action<object, double>>(assign, target, value).Compile();
        });
    }

    /// <summary>Whether a file or an initialiser may leave the parameter out.</summary>
    public bool IsOptional { get; }

    /// <summary>The allowed values, in words.</summary>
    public string Range => Choices.Count > 0 ? string.Join(" or ", Choices) : Guard.Describe(allowed);

    /// <summary>The words that a non-numeric parameter takes; empty for a number.</summary>
    internal IReadOnlyList<string> Choices { get; }

    /// <summary>What leaving the parameter out means: a value, "none", or "required".</summary>
    internal string DefaultText => IsOptional ? Format(Get(Activator.CreateInstance(owner)!)) : "required";

    internal string Format(double? value) =>
        value is not { } number ? "none" : Choices.Count > 0 ? Choices[(int)number] : Guard.Exact(number);

    /// <summary>Writes to an init-only property, so only ever to a copy that nobody else has seen.</summary>
    internal void Set(object fresh, double value) => setter.Value(fresh, value);

    internal Fault? Check(double value) =>
        (Choices.Count > 0 ? value >= 0 && value < Choices.Count && double.IsInteger(value) : Guard.Holds(allowed, value))
            ? null
            : new Fault(Name, value, Range);
}

/// <summary>Describes a parameter where its property is declared. The parameter is optional unless the property is required.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ParameterAttribute(string symbol, string unit, Allowed allowed, string meaning)
    : QuantityAttribute(symbol, unit, meaning)
{
    public Allowed Allowed => allowed;
}
