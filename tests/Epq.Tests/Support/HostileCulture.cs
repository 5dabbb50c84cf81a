using System.Globalization;
using System.Runtime.CompilerServices;

namespace Epq.Tests;

/// <summary>Every test runs under a culture in which a number formatted or parsed carelessly comes out wrong.</summary>
internal static class HostileCulture
{
    [ModuleInitializer]
    internal static void Install()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.DefaultThreadCurrentCulture = culture;
    }
}
