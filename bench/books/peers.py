"""python3 peers.py options|bonds FILE revalues the book in FILE, and prints the milliseconds taken and the losses."""

import json
import sys
import time

import numpy as np

with open(sys.argv[2], encoding="utf-8") as file:
    book = json.load(file)
headings, *rows = book["positions"]
positions = {name: np.array([row[i] for row in rows]) for i, name in enumerate(headings)}
factors = book["history"][0][1:]
history = np.array(book["history"][1:])
levels = history[:, 1:]


def options():
    from scipy.special import ndtr

    column = np.array([factors.index(name) for name in positions["factor"]])
    sign = np.where(positions["type"] == "call", 1.0, -1.0)

    is_typed = positions["volatility"].dtype.kind == "f"
    volatility_column = None if is_typed else np.array([factors.index(name) for name in positions["volatility"]])

    def losses():
        # The first row is today. Logarithms are taken once for each share, not for each option.
        spots = np.vstack([levels[-1], levels[-1] * levels[1:] / levels[:-1]])
        volatility = positions["volatility"] if is_typed else spots[:, volatility_column]
        spread = volatility * np.sqrt(positions["maturity"])
        cash = positions["strike"] * np.exp(-positions["rate"] * positions["maturity"])
        d1 = (np.log(spots)[:, column] - (np.log(cash) - spread**2 / 2)) * (sign / spread)
        values = (spots[:, column] * ndtr(d1) - cash * ndtr(d1 - sign * spread)) @ (sign * positions["quantity"])
        return values[0] - values[1:]

    losses()
    start = time.process_time()
    results = [losses() for _ in range(5)]
    return (time.process_time() - start) / 5, results[0]


def bonds():
    import QuantLib as ql

    today = ql.Date(int(history[-1, 0]))
    ql.Settings.instance().evaluationDate = today
    calendar, half_year = ql.NullCalendar(), ql.Period(6, ql.Months)

    def schedule(start, end):
        rule = ql.DateGeneration.Backward
        return ql.Schedule(start, end, half_year, calendar, ql.Unadjusted, ql.Unadjusted, rule, True)

    def day_count():
        return ql.ActualActual(ql.ActualActual.ISMA)

    curve = ql.RelinkableYieldTermStructureHandle()
    engine = ql.DiscountingBondEngine(curve)
    held = []
    for face, coupon, maturity in zip(positions["quantity"], positions["coupon"], positions["maturity"]):
        dates = schedule(today - 400, ql.Date(int(maturity)))
        held.append(ql.FixedRateBond(0, float(face), dates, [float(coupon)], day_count()))
        held[-1].setPricingEngine(engine)
    par_dates = [schedule(today, today + ql.Period(name.split()[1])) for name in factors]

    def value(yields):
        par = ql.QuoteHandle(ql.SimpleQuote(100))
        helpers = [
            ql.FixedRateBondHelper(par, 0, 100, dates, [rate / 100], day_count())
            for dates, rate in zip(par_dates, yields)
        ]
        fitted = ql.PiecewiseLinearZero(today, helpers, ql.Actual365Fixed())
        # Beyond the last tenor, the zero rate is flat.
        dates, rates = zip(*fitted.nodes())
        curve.linkTo(ql.ZeroCurve([*dates, today + 20000], [*rates, rates[-1]], ql.Actual365Fixed()))
        return sum(bond.NPV() for bond in held)

    # The time for all scenarios is that of the first tenth, scaled up.
    moves = np.diff(levels, axis=0)
    first = moves[: len(moves) // 10]
    base = value(levels[-1])
    start = time.process_time()
    losses = np.array([base - value(levels[-1] + move) for move in first])
    return (time.process_time() - start) * len(moves) / len(first), losses


seconds, losses = {"options": options, "bonds": bonds}[sys.argv[1]]()
print(json.dumps({"ms": 1000 * seconds, "losses": losses.tolist()}))
