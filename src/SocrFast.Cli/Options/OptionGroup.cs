using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace SocrFast.Cli.Options;

/// <summary>Options that a command holds as one property, and that most runs leave out.</summary>
/// <remarks>The parser reflects on an option once for each class that inherits it, and on a group only when it is used.</remarks>
[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)]
internal abstract class OptionGroup
{
    public PropertyInfo[] Properties => GetType().GetProperties();
}
