namespace Takt.Diagnostics;

/// <summary>The punctuation of Chinese keyboards and of word processors.</summary>
public static class FullWidth
{
    /// <summary>The ASCII character that was meant, or zero for any other character.</summary>
    public static char Plain(char typed) => typed switch
    {
        >= '！' and <= '～' => (char)(typed - '！' + '!'),
        '。' => '.',
        '、' => ',',
        '【' => '[',
        '】' => ']',
        '《' => '<',
        '》' => '>',
        '‘' or '’' => '\'',
        '“' or '”' => '"',
        '–' or '—' or '−' => '-',
        _ => '\0',
    };
}
