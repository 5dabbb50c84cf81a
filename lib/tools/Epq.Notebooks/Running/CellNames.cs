using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Epq.Notebooks;

/// <summary>The names in a cell, from its syntax alone. Where that leaves a doubt, a name is counted.</summary>
internal sealed class CellNames
{
    private static readonly HashSet<string> Streams = [.. "Random MersenneTwister Stopwatch GetEnumerator".Split(' ')];

    private static readonly HashSet<string> Mutators =
    [
        .. "Add AddRange TryAdd Insert Remove RemoveAt RemoveAll Clear Sort".Split(' '),
        .. "Push Pop TryPop Enqueue Dequeue TryDequeue AppendLine AddColumn DropColumn".Split(' '),
    ];

    private static readonly ConcurrentDictionary<string, CellNames> Known = [];

    private readonly List<Part> parts = [];

    public CellNames(string code)
    {
        var root = SyntaxFactory.ParseCompilationUnit(code, options: CellScript.Syntax);
        Acts = root.Usings.Count > 0 || root.ContainsDirectives;
        foreach (var member in root.Members)
        {
            var part = new Part([.. NamesFor(member)], [.. FreeNames.In(member)]);
            Declared.UnionWith(part.Declared);
            Mentioned.UnionWith(part.Mentioned);
            parts.Add(part with { MayChangeAny = member is GlobalStatementSyntax line && !OnlyShows(line) });
            Acts |=
                member is GlobalStatementSyntax
                && member.DescendantNodes().OfType<ExpressionStatementSyntax>().Any(IsAction);
            HoldsState |= member is ClassDeclarationSyntax;
            foreach (var node in member.DescendantNodes())
            {
                Read(node, member);
            }
        }

        Hiding =
        [
            .. root
                .Members.Where(member => member is FieldDeclarationSyntax or BaseTypeDeclarationSyntax)
                .SelectMany(OwnNames),
        ];
        Mentioned.ExceptWith(Hiding);
    }

    /// <summary>
    /// The variables and types that hide earlier ones of their names. Functions may overload instead.
    /// </summary>
    public HashSet<string> Hiding { get; }

    /// <summary>The variables, functions and types that later cells can use.</summary>
    public HashSet<string> Declared { get; } = [];

    /// <summary>The names that it may take from earlier cells.</summary>
    public HashSet<string> Mentioned { get; } = [];

    /// <summary>The names that it assigns to, wholly or in part.</summary>
    public HashSet<string> Assigned { get; } = [];

    /// <summary>Whether it does more than declare and show: a using line, or a call for its effect.</summary>
    public bool Acts { get; private set; }

    /// <summary>Whether it declares something that changes by being used, such as a random stream.</summary>
    public bool HoldsState { get; private set; }

    /// <summary>Each run asks about every cell above it, so the answers are kept.</summary>
    public static CellNames Of(string source) =>
        Known.GetOrAdd(source, each => new CellNames(CellScript.Of(each).WithoutPackages));

    /// <summary>The names of earlier cells that the values of some of this cell's names rest on.</summary>
    public HashSet<string> Behind(IEnumerable<string> names)
    {
        HashSet<string> reached = [.. names.Where(Declared.Contains)];
        HashSet<string> behind = [];
        List<Part> left = [.. parts];
        while (left.Find(part => part.MayChangeAny || part.Declared.Overlaps(reached)) is { } used)
        {
            left.Remove(used);
            reached.UnionWith(used.Mentioned);
            behind.UnionWith(used.Mentioned);
        }

        behind.ExceptWith(Hiding);
        return behind;
    }

    private static List<string> NamesFor(MemberDeclarationSyntax member)
    {
        var names = DeclaredBy(member).Select(name => name.ValueText).ToList();
        var isExtension =
            member is MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] }
            && first.Modifiers.Any(SyntaxKind.ThisKeyword);
        return isExtension ? [.. names, $".{names[0]}"] : names;
    }

    private static bool OnlyShows(GlobalStatementSyntax statement) =>
        statement.Statement is ExpressionStatementSyntax line
        && IsShown(line)
        && !line.DescendantNodes().Any(node => Target(node) is not null);

    private static bool IsShown(ExpressionStatementSyntax line) =>
        line.SemicolonToken.Span.IsEmpty || line.GetFirstToken().Text is "display" or "Console";

    private static IEnumerable<string> OwnNames(MemberDeclarationSyntax member) =>
        member is FieldDeclarationSyntax variables
            ? variables.Declaration.Variables.Select(variable => variable.Identifier.ValueText)
            : [((BaseTypeDeclarationSyntax)member).Identifier.ValueText];

    private static IEnumerable<SyntaxToken> DeclaredBy(MemberDeclarationSyntax member) =>
        member switch
        {
            FieldDeclarationSyntax field =>
            [
                .. field.Declaration.Variables.Select(variable => variable.Identifier),
                .. Designated(field),
            ],
            GlobalStatementSyntax statement => Designated(statement),
            MethodDeclarationSyntax method => [method.Identifier],
            PropertyDeclarationSyntax property => [property.Identifier],
            BaseTypeDeclarationSyntax type => [type.Identifier],
            DelegateDeclarationSyntax type => [type.Identifier],
            _ => [],
        };

    private static IEnumerable<SyntaxToken> Designated(SyntaxNode node) =>
        node.DescendantNodes(inner => inner is not LambdaExpressionSyntax)
            .OfType<SingleVariableDesignationSyntax>()
            .Select(variable => variable.Identifier);

    private static bool IsAction(ExpressionStatementSyntax line)
    {
        var isGuard = line.GetFirstToken().Text == nameof(Guard);
        return !IsShown(line)
            && !isGuard
            && line.Expression is not AssignmentExpressionSyntax
            && !OwnWork.Is(line.Expression);
    }

    /// <summary>What a node writes to, other than a property in an initializer.</summary>
    private static ExpressionSyntax? Target(SyntaxNode node) =>
        node switch
        {
            AssignmentExpressionSyntax { Parent: not InitializerExpressionSyntax } assignment => assignment.Left,
            PostfixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } step => step.Operand,
            PrefixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } step => step.Operand,
            ArgumentSyntax { RefKindKeyword.Text: "ref" or "out" } argument => argument.Expression,
            MemberAccessExpressionSyntax call when Mutators.Contains(call.Name.Identifier.Text) => call.Expression,
            ExpressionStatementSyntax { Parent: BlockSyntax, Expression: InvocationExpressionSyntax call } => (
                call.Expression as MemberAccessExpressionSyntax
            )?.Expression,
            _ => null,
        };

    private void Read(SyntaxNode node, MemberDeclarationSyntax member)
    {
        if (node is SimpleNameSyntax { Identifier.ValueText: var name })
        {
            HoldsState |= member is FieldDeclarationSyntax or GlobalStatementSyntax && Streams.Contains(name);
            var isPrinting = node.Parent?.GetFirstToken().Text == nameof(Console);
            Acts |= name is "File" or "Directory" or "Write" or "SaveCsv" && !isPrinting;
        }
        else if (Target(node) is { } target && !OwnWork.Is(node))
        {
            var parts = target is TupleExpressionSyntax tuple
                ? tuple.Arguments.Select(item => item.Expression)
                : [target];
            var names = parts
                .Where(part => part is not DeclarationExpressionSyntax)
                .Select(part => part.GetFirstToken().ValueText);

            // A guard is called for its effect, which is only to throw.
            var outer = names.Except(FreeNames.LocalsAround(node).Append(nameof(Guard))).ToList();
            Assigned.UnionWith(outer);
            var isRebinding =
                node is AssignmentExpressionSyntax && target is IdentifierNameSyntax or TupleExpressionSyntax;

            // A function may change what it is handed.
            HoldsState |= member is MethodDeclarationSyntax && outer.Count > 0 && !isRebinding;
        }
    }

    /// <summary>One declaration or statement of the cell.</summary>
    private sealed record Part(HashSet<string> Declared, HashSet<string> Mentioned)
    {
        /// <summary>Whether it is a statement such as a loop, which may fill any of the cell's variables.</summary>
        public bool MayChangeAny { get; init; }
    }
}
