using System.Net;
using System.Text.RegularExpressions;
using Takt.Diagnostics;

namespace Takt.Compiler.Import;

/// <summary>Joins the parts of a .TcPOU, .TcDUT, .TcGVL or .TcIO, and adds the keywords that the XML implies.</summary>
internal sealed partial class TwinCatFile(SourceText file, DiagnosticBag diagnostics)
{
    private readonly Extract _code = new(file);

    [GeneratedRegex(@"\G(FUNCTION_BLOCK|FUNCTION|PROGRAM|INTERFACE)\b", RegexOptions.IgnoreCase)]
    private static partial Regex PouKeyword { get; }

    [GeneratedRegex("&[^;]+;")]
    private static partial Regex Escape { get; }

    public static SourceText? Import(SourceText file, DiagnosticBag diagnostics) =>
        XmlPart.Read(file, diagnostics) is { } root ? new TwinCatFile(file, diagnostics).Import(root) : null;

    private SourceText? Import(XmlPart root)
    {
        var errorsBefore = diagnostics.ErrorCount;
        var objects = root.Children.FindAll(child => child.Tag is "POU" or "Itf" or "DUT" or "GVL");
        if (objects.Count == 0)
        {
            diagnostics.NotTwinCat(root.Span, $"<{root.Tag}> holds no <POU>, <DUT>, <GVL> or <Itf>");
        }

        foreach (var part in objects)
        {
            if (part.Child("Declaration") is not { } declaration)
            {
                diagnostics.NotTwinCat(part.Span, $"this <{part.Tag}> has no <Declaration>");
            }
            else if (part.Tag is "DUT" or "GVL")
            {
                Copy(declaration, _code);
            }
            else
            {
                AddPou(part, declaration);
            }
        }

        var listName = objects.Find(part => part.Tag == "GVL")?.Name?.Text;
        return diagnostics.ErrorCount == errorsBefore ? _code.ToSource(listName) : null;
    }

    private void AddPou(XmlPart pou, XmlPart declaration)
    {
        var heading = new Extract(file);
        Copy(declaration, heading);
        var text = heading.ToSource().Text;
        if (PouKeyword.Match(text, StText.NextCode(text, 0)) is { Success: true } keyword)
        {
            Add(pou, pou.Name?.Text ?? file.Name, keyword.Value.ToUpperInvariant());
        }
        else
        {
            diagnostics.NotTwinCat(
                declaration.Span, "the declaration must open with PROGRAM, FUNCTION_BLOCK, FUNCTION or INTERFACE");
        }
    }

    private void Add(XmlPart part, string name, string keyword)
    {
        Copy(part.Child("Declaration"), _code);
        foreach (var body in part.Child("Implementation")?.Children ?? [])
        {
            if (body.Tag == "ST")
            {
                Copy(body, _code);
            }
            else
            {
                // TwinCAT keeps all three as lists of networks.
                diagnostics.OtherLanguage(body.Span, name, body.Tag == "NWL" ? "LD, FBD or IL" : body.Tag);
            }
        }

        AddMembers(part, name);
        _code.Insert($"END_{keyword}\n");
    }

    private void AddMembers(XmlPart owner, string ownerName)
    {
        foreach (var member in owner.Children)
        {
            var (name, keyword) = ($"{ownerName}.{member.Name?.Text}", member.Tag.ToUpperInvariant());
            switch (member.Tag)
            {
                case "Folder":
                    AddMembers(member, ownerName);
                    break;
                case "Method" or "Property" when member.Child("Declaration") is null:
                    diagnostics.NotTwinCat(member.Span, $"this <{member.Tag}> has no <Declaration>");
                    break;
                case "Method" or "Property":
                    Add(member, name, keyword);
                    break;
                case "Get" or "Set":
                    _code.Replace(member.Span, $"{keyword}\n");
                    Add(member, name, keyword);
                    break;
                case "Action":
                    _code.Replace(member.Span, "ACTION ");
                    _code.Copy(member.Name ?? file.Span(member.Span.End, 0));
                    _code.Insert(":\n");
                    Add(member, name, keyword);
                    break;
                case "Transition":
                    diagnostics.Skipped(member.Span, $"The transition '{name}'", "Write it as a property or a method.");
                    break;
            }
        }
    }

    private void Copy(XmlPart? part, Extract code)
    {
        if (part?.Children is [var stray, ..])
        {
            diagnostics.NotTwinCat(stray.Span, $"<{part.Tag}> holds the element <{stray.Tag}> in place of text");
        }

        foreach (var (span, isEscaped) in part?.Texts ?? [])
        {
            var copied = span.Start;
            foreach (var escape in Escape.EnumerateMatches(isEscaped ? span.Text : ""))
            {
                var written = file.Span(span.Start + escape.Index, escape.Length);
                code.Copy(file.Span(copied, written.Start - copied));
                code.Replace(written, WebUtility.HtmlDecode(written.Text));
                copied = written.End;
            }

            code.Copy(file.Span(copied, span.End - copied));
        }

        // The text may end in a // comment.
        code.Insert("\n");
    }
}
