using System.Text;

namespace Takt.Benchmarks;

/// <summary>ST of any length, of the kind that a plant has: stations with types, timers, steps and sums.</summary>
internal static class GeneratedPlant
{
    private const int StationsPerFile = 20;

    private const string Station = """
        TYPE Step@ : (Idle@, Filling@, Dwelling@, Draining@, Faulted@); END_TYPE
        TYPE Recipe@ : STRUCT
            level : REAL := 4@.5;
            dwell : TIME := T#@ms;
            name : STRING(20) := 'station @';
        END_STRUCT END_TYPE

        FUNCTION Scale@ : REAL
        VAR_INPUT raw : DINT; low, high : REAL; END_VAR
            Scale@ := LIMIT(low, low + (high - low) * DINT_TO_REAL(raw) / 27648.0, high);
        END_FUNCTION

        (* Fills a tank, waits, and drains it. *)
        FUNCTION_BLOCK Station@
        VAR_INPUT
            start : BOOL;
            raw : DINT;
        END_VAR
        VAR_OUTPUT
            inlet, outlet : BOOL;
            batches : DINT;
            message : STRING(40);
        END_VAR
        VAR
            state : Step@;
            recipe : Recipe@;
            started : R_TRIG;
            dwell : TON;
            history : ARRAY[0..15] OF REAL;
            slot, i : INT;
            mean : REAL;
        END_VAR
            started(CLK := start);
            dwell(IN := state = Dwelling@, PT := recipe.dwell);
            history[slot] := Scale@(raw, 0.0, 100.0);
            slot := (slot + 1) MOD 16;
            mean := 0.0;
            FOR i := 0 TO 15 DO
                mean := mean + history[i] / 16.0; // a moving average
            END_FOR;
            CASE state OF
                Idle@:
                    IF started.Q AND NOT outlet THEN
                        state := Filling@;
                    END_IF;
                Filling@:
                    inlet := mean < recipe.level;
                    IF mean > recipe.level * 1.2 OR raw < 0 THEN
                        message := CONCAT(recipe.name, ' overflows');
                        state := Faulted@;
                    ELSIF NOT inlet THEN
                        state := Dwelling@;
                    END_IF;
                Dwelling@:
                    IF dwell.Q THEN state := Draining@; END_IF;
                Draining@:
                    outlet := ABS(mean) > 0.5;
                    IF NOT outlet THEN
                        batches := batches + 1;
                        state := Idle@;
                    END_IF;
            ELSE
                inlet := FALSE;
            END_CASE;
        END_FUNCTION_BLOCK

        """;

    public static void Write(string folder, int lines)
    {
        Directory.CreateDirectory(folder);
        var stations = lines / (Station.Count('\n') + 2) + 1;
        StringBuilder instances = new(), calls = new();
        foreach (var numbers in Enumerable.Range(1, stations).Chunk(StationsPerFile))
        {
            var text = string.Concat(numbers.Select(number => Station.Replace("@", $"{number}")));
            File.WriteAllText(Path.Combine(folder, $"stations{numbers[0]}.st"), text);
            foreach (var number in numbers)
            {
                instances.AppendLine($"    s{number} : Station{number};");
                calls.AppendLine($"    s{number}(start := scans MOD 100 = 0, raw := scans + {number});");
            }
        }

        File.WriteAllText(
            Path.Combine(folder, "main.st"),
            $"PROGRAM Main\nVAR\n    scans : DINT;\n{instances}END_VAR\n    scans := scans + 1;\n{calls}END_PROGRAM\n");
    }
}
