namespace Takt.Blocks.Motion;

/// <summary>What MC_CamTableSelect made of the MC_CAM_REF at <paramref name="Variable"/>.</summary>
internal readonly record struct CamSelection(uint Variable, bool MasterAbsolute, bool SlaveAbsolute, Table Table);

/// <summary>
/// Room for tables, set aside at start-up. The scan task fills a free one and lends it to a command until that is
/// answered, so the bus task never reads a table that is being written. The bus task uses the indexer alone.
/// </summary>
internal sealed class TableStore
{
    private const int BaseSelections = 32;
    private const int BaseLoans = 256;

    private readonly Table[] _tables;
    private readonly CamSelection[] _selections;
    private readonly (uint Command, Table Table)[] _loans;
    private int _selected;
    private int _lent;

    public TableStore(int axes)
    {
        _selections = new CamSelection[axes == 0 ? 0 : BaseSelections + axes];
        _loans = new (uint, Table)[BaseLoans + (2 * axes)];

        // Each axis may still hold the cam and the time table that it played last.
        _tables = [.. Enumerable.Range(0, _selections.Length + (2 * axes)).Select(slot => new Table(slot))];
    }

    public bool CanLend => _lent < _loans.Length;

    public Table this[int slot] => _tables[slot];

    /// <summary>The slot of the table that an open command holds, or -1. A block's own record may be spoilt.</summary>
    public int SlotOf(uint command) => LoanOf(command) is >= 0 and var loan ? _loans[loan].Table.Slot : -1;

    public Table? FindFree()
    {
        foreach (var table in _tables)
        {
            if (table.IsFree)
            {
                return table;
            }
        }

        return null;
    }

    public CamSelection? Find(CamId id) => id.Number > 0 && id.Number <= _selected ? _selections[id.Number - 1] : null;

    /// <summary>A variable that is selected again in the same way keeps its id. False if there is no room.</summary>
    public bool TrySelect(in CamSelection selection, out CamId id)
    {
        var index = 0;
        while (index < _selected && !AreAlike(_selections[index], selection))
        {
            index++;
        }

        id = default;
        if (index == _selections.Length)
        {
            return false;
        }

        _selections[index].Table?.Holders -= 1;
        selection.Table.Holders++;
        (_selections[index], _selected, id.Number) = (selection, Math.Max(_selected, index + 1), index + 1);
        return true;
    }

    public void Lend(Table table, uint command)
    {
        if (command != 0)
        {
            table.Holders++;
            _loans[_lent++] = (command, table);
        }
    }

    /// <summary>The command has been answered.</summary>
    public void Return(uint command)
    {
        if (LoanOf(command) is >= 0 and var loan)
        {
            _loans[loan].Table.Holders--;
            _loans[loan] = _loans[--_lent];
        }
    }

    private int LoanOf(uint command)
    {
        var loan = _lent - 1;
        while (loan >= 0 && _loans[loan].Command != command)
        {
            loan--;
        }

        return loan;
    }

    private static bool AreAlike(in CamSelection left, in CamSelection right) =>
        left.Variable == right.Variable && left.Table.IsPeriodic == right.Table.IsPeriodic
        && left.MasterAbsolute == right.MasterAbsolute && left.SlaveAbsolute == right.SlaveAbsolute;
}
