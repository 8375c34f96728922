// A stand-in for the part of the Excel API that the adapter uses, as Microsoft documents it. Changes wait for `sync`,
// reading needs `load` and `sync`, members that it does not list do not exist, and the web's payload limit holds.
const PAYLOAD_LIMIT = 5e6;
const failure = (code) => Object.assign(new Error(code), { code });

/** How Excel takes a value written to a cell. */
function parseEntry(entry) {
  if (typeof entry !== "string") return { value: entry };
  if (entry.startsWith("'")) return { value: entry.slice(1) };
  if (/^[=+\-@]/.test(entry)) return { formula: entry, value: "#BUSY!" };
  if (/^(true|false)$/i.test(entry)) return { value: /t/i.test(entry) };
  return { value: /^\d+\/\d+$/.test(entry) ? 45000 : entry !== "" && isFinite(entry) ? Number(entry) : entry };
}

export function installExcel() {
  const state = {
    sheets: [],
    selected: undefined,
    isEditing: false,
    isProtected: false,
    apiVersion: 20,
    failOn: undefined,
    saved: {},
  };
  let queue = [];
  let payload = 0;
  const later = (action) => queue.push(action);

  /** `reads` are loadable, `writes` are settable, and `members` are there at once. `settings` receives what is set. */
  function proxy({ reads = {}, writes = [], members = {}, settings = {}, isNull = undefined }) {
    const loaded = {};
    if (isNull) later(() => (loaded.isNullObject = isNull()));
    const load = (names) =>
      later(() => {
        for (const name of [names].flat().map((path) => path.split("/")[0])) {
          if (!isNull?.()) loaded[name] = reads[name]();
          if (name === "values") payload += JSON.stringify(loaded[name]).length;
        }
      });
    return new Proxy(members, {
      get(_, name) {
        if (name === "load") return load;
        if (name in members) return members[name];
        if (name in loaded) return loaded[name];
        if (name === "then") return undefined;
        throw name in reads || name === "isNullObject"
          ? failure("PropertyNotLoaded")
          : new TypeError(`No member ${String(name)}`);
      },
      set(_, name, value) {
        if (!writes.includes(name)) throw new TypeError(`Cannot set ${String(name)}`);
        payload += JSON.stringify(value).length;
        later(() => (settings[name] = value));
        return true;
      },
    });
  }
  const bag = (writes, members = {}, settings = {}) => proxy({ writes, members, settings });

  function rangeOf(sheet, block, isNull = undefined) {
    const cellsIn = ({ row, column, rows, columns }) =>
      Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => `${row + i} ${column + j}`));
    const write = (apply) => (matrix) => {
      if (matrix.length !== block().rows || matrix.some((line) => line.length !== block().columns))
        throw failure("InvalidArgument");
      cellsIn(block()).forEach((line, i) => line.forEach((key, j) => apply(key, matrix[i][j])));
    };
    const used = () => {
      const { row, column, rows, columns } = block();
      const places = [...sheet().cells]
        .filter(([, { value }]) => value !== "")
        .map(([key]) => key.split(" ").map(Number))
        .filter(([r, c]) => r >= row && r < row + rows && c >= column && c < column + columns);
      const [[top, bottom], [left, right]] = [0, 1].map((axis) => [
        Math.min(...places.map((place) => place[axis])),
        Math.max(...places.map((place) => place[axis])),
      ]);
      return places.length === 0
        ? undefined
        : { row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
    };
    return proxy({
      isNull,
      reads: {
        rowIndex: () => block().row,
        columnIndex: () => block().column,
        rowCount: () => block().rows,
        columnCount: () => block().columns,
        values: () => cellsIn(block()).map((line) => line.map((key) => sheet().cells.get(key)?.value ?? "")),
      },
      writes: ["formulas", "numberFormat"],
      settings: Object.defineProperties(
        {},
        {
          formulas: { set: write((key, entry) => sheet().cells.set(key, parseEntry(entry))) },
          numberFormat: { set: write((key, format) => sheet().formats.set(key, format)) },
        },
      ),
      members: {
        block,

        format: bag(["columnWidth", "horizontalAlignment"], {
          font: bag(["bold", "size", "color"]),
          fill: bag(["color"]),
        }),
        getUsedRangeOrNullObject: () => rangeOf(sheet, used, () => !used()),
      },
    });
  }

  function chartOf(chart) {
    const seriesOf = (series) =>
      bag(
        ["chartType", "markerStyle", "markerSize", "markerBackgroundColor", "markerForegroundColor"],
        {
          setValues: (range) => later(() => (series.y = range.block())),
          setXAxisValues: (range) => later(() => (series.x = range.block())),
          delete: () => later(() => chart.series.splice(chart.series.indexOf(series), 1)),
          format: bag([], { line: bag(["color", "weight"]), fill: bag([], { setSolidColor: () => undefined }) }),
        },
        series,
      );
    const add = (name) => {
      const series = { name };
      later(() => chart.series.push(series));
      return seriesOf(series);
    };
    const axisOf = (axis) =>
      bag(["numberFormat", "tickLabelPosition", "scaleType"], { title: bag(["text"], {}, axis) }, axis);
    return bag([], {
      series: proxy({ reads: { items: () => chart.series.map(seriesOf) }, members: { add } }),
      setPosition: (from, to) => later(() => (chart.corners = [from.block(), to.block()])),
      title: bag(["text"], {}, chart),
      legend: bag(["visible", "position"]),
      axes: bag([], { categoryAxis: axisOf(chart.x), valueAxis: axisOf(chart.y) }),
    });
  }

  function sheetOf(sheet, isNull = undefined) {
    const addChart = (type) => {
      const chart = { type, series: [{ name: "Series1" }], x: {}, y: {} };
      later(() => {
        if (state.failOn === "charts") throw failure("ApiNotFound");
        sheet().charts.push(chart);
      });
      return chartOf(chart);
    };
    return proxy({
      isNull,
      reads: { name: () => sheet().name },
      writes: ["showGridlines"],
      members: {
        getRangeByIndexes(row, column, rows, columns) {
          if (!(row >= 0 && column >= 0 && rows >= 1 && columns >= 1)) throw failure("InvalidArgument");
          return rangeOf(sheet, () => ({ row, column, rows, columns }));
        },
        charts: bag([], { add: addChart }),
        activate: () => undefined,
        delete: () => later(() => state.sheets.splice(state.sheets.indexOf(sheet()), 1)),
      },
    });
  }

  const named = (name) => state.sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
  function addSheet(name) {
    later(() => {
      if (state.isProtected) throw failure("AccessDenied");
      if (named(name)) throw failure("ItemAlreadyExists");
      if (name.length > 31 || /^$|^'|'$|[\\/?*[\]:]|^history$/i.test(name)) throw failure("InvalidArgument");
      state.sheets.push({ name, cells: new Map(), formats: new Map(), charts: [] });
    });
    return sheetOf(() => named(name));
  }

  async function sync() {
    const actions = queue;
    queue = [];
    await null;
    try {
      if (state.isEditing) throw failure("InvalidOperationInCellEditMode");
      actions.forEach((action) => action());
      if (payload > PAYLOAD_LIMIT) throw failure("RequestPayloadSizeLimitExceeded");
    } finally {
      payload = 0;
    }
  }

  const workbook = () => ({
    getSelectedRange: () =>
      rangeOf(
        () => named(state.selected.sheet),
        () => state.selected,
      ),
    protection: proxy({ reads: { protected: () => state.isProtected } }),
    worksheets: proxy({
      reads: { items: () => state.sheets.map(({ name }) => ({ name })) },
      members: {
        add: addSheet,
        getActiveWorksheet: () => sheetOf(() => named(state.selected.sheet)),
        getItemOrNullObject: (name) =>
          sheetOf(
            () => named(name),
            () => !named(name),
          ),
      },
    }),
  });
  const pending = {};
  const settings = {
    get: (key) => pending[key] ?? null,
    set: (key, value) => (pending[key] = JSON.parse(JSON.stringify(value))),
    saveAsync(done) {
      state.saved = { ...pending };
      done({ status: "succeeded" });
    },
  };
  globalThis.Excel = { run: async (batch) => batch({ workbook: workbook(), sync }) };
  globalThis.Office = {
    AsyncResultStatus: { Failed: "failed" },
    context: {
      document: { settings },
      requirements: { isSetSupported: (_set, version) => Number(version.split(".")[1]) <= state.apiVersion },
    },
  };
  return Object.assign(state, { named });
}
