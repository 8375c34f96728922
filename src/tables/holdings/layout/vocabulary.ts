// The headings of exports, in one vocabulary. Each list has the best heading first; "|" divides English from the rest.
import { currencyOf } from "./amounts";
import { type GridCell, plainWords } from "./grid";
import { splitScale } from "./scales";

const VOCABULARY = {
  symbol: `symbol ticker tickersymbol holdingticker stockticker securityticker issuerticker tradingsymbol stocksymbol
    securitysymbol instrumentsymbol symbolcusip securityidsymbol symbolisin epic tidm code stockcode securitycode
    asxcode instrumentcode scrip scripcode slice financialinstrument ric bloombergticker | symbool symboolisin symbole
    simbolo kortnamn kurzel mnemo mnemonique codigo codigodenegociacao
    銘柄コード 銘柄コードティッカー コード ティッカー 证券代码 股票代码 代码 종목코드 тикер`,
  identifier: `isin cusip sedol wkn securityid identifier securityidentifier isincode investmentid instrumentid |
    valor valorennummer codeisin isinwkn wknisin`,
  name: `name securityname securitydescription description investmentname holdingname instrumentname stockname
    companyname nameofissuer issuename assetname productname fundname schemename scripname security instrument
    investment holding holdings stock company issuer product asset fund position positions equity share contract
    series | bezeichnung wertpapiername wertpapierbezeichnung wertpapier produkt titel naam fonds omschrijving libelle
    nom designation valeur valor produit nombre producto descripcion titolo nome descrizione prodotto strumento
    produto ativo namn navn nimi vardepapper verdipapir nazwa papier nazev ertekpapir instrumento
    銘柄名 銘柄名称 銘柄 ファンド名 证券名称 股票名称 名称 종목명`,
  quantity: `quantity qty shares sharesheld units unitsheld ownedquantity sharesparvalue sharespar parvalue par
    facevalue faceamount face nominal currentface numberofshares noofshares numberofunits numberamt sharesquantity sharequantity
    totalquantity netquantity netposition netqty openquantity openqty quantityheld quantityavailable availunits sshprnamt
    contracts position pos holding holdings balance size longquantity longqty long lots | saldo stuck stucknom
    stucknominale stucknominal stuckzahl menge anzahl bestand nominale nennwert anteile aantal positie quantite qte
    cantidad titulos participaciones quantita quantidade qtd antal antall volym beholdning innehav maara kpl ilosc
    liczba liczbadostepna pocet ks darab adet 保有数量 保有株数 保有口数 建株数 数量 持仓数量 持有数量 证券数量 股票余额 보유수량 수량 количество`,
  shortQuantity: "shortquantity shortqty quantityshort shortposition short",
  shortValue: "shortmarketvalue marketvalueshort shortmktval shortvalue shortmv",
  price: `currentprice lastprice marketprice markprice closeprice closingprice latestprice shareprice ltp pxlast last
    mark close settlementprice settleprice settle cleanprice currentrate unitprice nav price px quote
    previousclosingprice previousclose | aktkurs aktuellerkurs bewertungskurs marktkurs letzterkurs schlusskurs kurs
    preis slotkoers koers derniercours cours cloture clotures prix ultimoprecio precio cotizacion ultimo pzodimercato
    prezzodimercato ultimoprezzo prezzo chiusura preco senastekurs senast sistekurs senestekurs viimeisin kurssi cena
    kurz arfolyam 現在値 基準価額 最新价 现价 市价 当前价 현재가 цена`,
  value: `basemarketvalue marketvaluebase valueinbase basevalue basemv mktvalbook netmarketvalue marketvalue exposuremarketvalue mktval mktvalue currentvalue
    curval endingvalue positionvalue totalvalue presentvalue closingvalue markvalue valuation netliq fairvalue mv
    value val worth dirtyvalue longmarketvalue longvalue longmv | kurswert marktwert aktuellerwert bestandswert positionswert gesamtwert depotwert wert
    marktwaarde waarde valorisation valeur montant valordemercado valoracion valoractual valoratualizado valor
    controvalore valore marknadsvarde varde markedsverdi verdi markedsvaerdi vaerdi markkinaarvo arvo wartosc hodnota
    trznihodnota piaciertek 時価評価額 評価額 最新市值 市值 평가금액 стоимость`,
  localValue: `localvalue localmarketvalue marketvaluelocal valuelocal | lokalewaarde wertinlokalerwahrung lokalerwert
    valorlocal valorelocale valeurlocale devise 時価評価額外貨`,
  /** A size in money or in units, as the other headings decide. */
  amount: "amount",
  /** The quantity, unless it is the market's trading. */
  volume: "volume",
  notional: "notionalvalue notional notionalamount exposure marketexposure | nominalwert",
  weight: "weight weighting weightings offund offunds ofnetassets ofportfolio | gewichtung gewicht ponderation peso",
  multiplier: "multiplier mult contractsize contractmultiplier pointvalue | multiplikator kontraktgrosse",
  bid: "bid bidprice bidsell",
  ask: "ask askprice askbuy",
  baseRate: "fxratetobase ratetobase",
  exchangeRate: "fxrate exchangerate conversionrate | devisenkurs wechselkurs wisselkoers valutakurs cambio",
  marketCurrency: `marketcurrency localcurrency tradingcurrency instrumentcurrency securitycurrency pricecurrency
    quotecurrency localccy | handelswahrung marktwahrung`,
  currency:
    "currency ccy crncy curr cur currencyprimary currencycode | wahrung valuta devise divisa moneda moeda valuutta waluta mena deviza 通貨 币种",
  baseCurrency: `basecurrency reportingcurrency accountcurrency fundcurrency portfoliocurrency valuationcurrency baseccy
    currencyheld | depotwahrung`,
  kind: `assetclass assetcategory assetcat securitytype assettype instrumenttype producttype investmenttype sectype holdingtype
    type | typ gattung assetklasse wertpapierart anlageklasse soort typedactif tipoattivita tipo 種別`,
  right: "putcall callput optiontype right cp pc",
  strike: "strike strikeprice exerciseprice | basispreis",
  maturity: "maturity maturitydate maturitydt | falligkeit endfalligkeit echeance vencimiento scadenza",
  expiry: "expiry expirydate expiration expirationdate expdate exp | verfall",
  coupon: "coupon couponrate cpn interestrate annualizedrt | kupon zinssatz cupon cedola",
  couponType: "coupontype couponkind",
  frequency: "frequency couponfrequency",
  underlying: "underlyingsymbol underlying underlyingticker rootsymbol | basiswert",
  date: `reportdate cobdate businessdate asofdate asof valuationdate positiondate holdingsdate pricedate pricingdate
    date | stichtag kursdatum datum datumzeit datumdererstellung fecha data dato`,
  proxy: "proxy",
};

export type Field = keyof typeof VOCABULARY;

/** Headings that are not in the lists may still hold one of these stems, unless they hold a word of `NOT_CURRENT`. */
const STEMS: Partial<Record<Field, RegExp>> = {
  symbol: /ticker|symbol/,
  identifier: /isin|cusip|sedol/,
  name: /^(security|instrument|stock|holding|asset).*(name|desc)|nameof/,
  quantity: /quantit|qty|shares|^shrs|^units|^stuck(?!zins)|anzahl|^antal|^aantal/,
  price: /(current|last|market|mkt|clos(e|ing)|latest|mark|local).*price|price.*(current|last|local)|^akt.*kurs/,
  multiplier: /multiplier|contractsize/,
  notional: /^(notional|exposure)val/,
  localValue: /local.*val|val.*local/,
  value:
    /(market|mkt|current|ending|position|holding|total|latest).*val|val.*(market|merca[td]o|marche|bours|att?ual|actu|base)|kurswert|marktwert/,
};
const NOT_CURRENT =
  /cost|purchas|paid|buy|avg|average|book|open|prior|prev|begin|start|gain|loss|change|chg|pnl|return|day|weight|percent|pct|date|time|type|currency|underlying|outstanding|pledg|lent|vest|term|kauf|einstand|carico|apertura|ouverture|eroffn|diff/;

/** Headings that only a list of trades or payments has. */
const OF_TRADES =
  /^(proceeds|settle(ment)?date|netamount|cashamount|grossamount|(order|trade|transaction)(id|ref|number)|xferprice|buchungstag|ausfuhrung.*|transaktionstyp|(czas|data)transakcji|transactiondate|rundate|activitydate)$/;

/** Headings of trades and payments that a list of holdings may have too, beside today's prices. */
const OFTEN_OF_TRADES = /^(exdate|paydate|tprice|tradeprice|commissions?|fees?)$/;

export interface Meaning {
  readonly field: Field;
  /** Lower is better. */
  readonly rank: number;
  readonly isEnglish: boolean;
}

const STEM_RANK = 1000;
const MEANINGS = new Map<string, Meaning[]>();
for (const [field, list] of Object.entries(VOCABULARY) as [Field, string][]) {
  const keys = list.split(/\s+/);
  keys.forEach((text, rank) => {
    const key = plainWords(text);
    const isEnglish = !keys.slice(0, rank).includes("|");
    if (key) MEANINGS.set(key, [...(MEANINGS.get(key) ?? []), { field, rank, isEnglish }]);
  });
}

export interface Heading {
  readonly text: string;
  /** Its words run together, without any currency. */
  readonly key: string;
  /** What it may mean. Its column's cells decide. */
  readonly meanings: readonly Meaning[];
  /** As in "Wert in EUR" and "Value ($)". */
  readonly currency?: string;
  /** 1,000 for "Value (x$1000)". */
  readonly scale: number;
  readonly ofTrades?: "always" | "often";
}

const currencyInHeading = (word: string): string | undefined => currencyOf(word) ?? currencyOf(word.toUpperCase());
const keyOf = (text: string): string =>
  plainWords(text.replace(/(\w) #/, "$1 number"))
    .replace(/value (in )?(account|base|portfolio|reporting|fund) (currency|ccy)$/, "value base")
    // What has been traded is held, whether or not it has settled.
    .replace(/^(trade date|td) (?=quantity|qty|position|market|mkt)/, "")
    .replace(/price per (share|unit)$/, "price")
    .replace(/ (in|en|em|i|w)$|\s/g, "");

export function readHeading(cell: GridCell): Heading {
  const text = typeof cell === "string" && cell.length < 80 ? cell : "";
  const { scale, rest } = splitScale(text);
  const sign = rest
    .replace(/([a-z])([A-Z]{3})$/, "$1 $2")
    .match(/[A-Z]{0,2}\$|[€£₹円]|\p{L}+/gu)
    ?.find(currencyInHeading);
  const bare = rest.replace(sign ? new RegExp(`${sign.replace("$", "\\$")}(?![a-z])`) : "", "");
  const key = keyOf(bare);
  // "Qty (Quantity)" may be known by either part, but "Value (cost)" by neither.
  const parts = NOT_CURRENT.test(key) ? [] : bare.split(/[([/]/).map(keyOf);
  const stems = (Object.keys(STEMS) as Field[]).filter((field) => parts.length > 0 && STEMS[field]!.test(key));
  const byStem = stems.slice(0, 1).map((field) => ({ field, rank: STEM_RANK, isEnglish: true }));
  const byParts = stems[0] === "localValue" ? undefined : parts.map((part) => MEANINGS.get(part)).find(Boolean);
  const meanings = MEANINGS.get(key) ?? byParts ?? byStem;
  return {
    text,
    key,
    meanings: meanings.filter(({ field }) => !text.includes("%") || field === "coupon" || field === "weight"),
    currency: sign && currencyInHeading(sign),
    scale,
    ofTrades: OF_TRADES.test(key) ? "always" : OFTEN_OF_TRADES.test(key) ? "often" : undefined,
  };
}

/** A heading that the vocabulary lacks, and that does not speak of costs, gains or the past. */
export const isUnknown = ({ key, meanings }: Heading): boolean =>
  meanings.length === 0 && !NOT_CURRENT.test(key) && !/result|dividend|income|accru/.test(key);

/** A price or value that is plainly today's. "Price" and "Value" alone head trades too. */
export const isCurrent = ({ key, meanings }: Heading): boolean =>
  meanings.some(({ field }) => field === "price" || field === "value") &&
  !/^(price|shareprice|unitprice|value|totalvalue|kurs|kurswert|preis|wert|koers|waarde|cours|prix|montant|precio|prezzo|valor)$/.test(
    key,
  );

/** A name such as "ALDR Covered Stock", whose row stands for several legs, whatever its symbol says. */
export const STRATEGY = /^\S+ (([a-z]+ ){0,2}(covered \w+|spread|straddle|strangle|collar|butterfly|condor)|\D*策略)$/i;

/** Words for money at hand or on its way. */
export const CASH_WORDS =
  /\b(cash|money (market|mkt|fund)|mmkt|mmf|(trsy|treasury|govt|government) oblig\w*|sweep|deposits?|pending|unsettled|margin (balance|debit|credit)|(debit|credit) balance|accrued (dividends?|income|interest)|core position|uninvested|other assets|payables?|receivables?|(current|bank|savings) account|curncy|disponibilit\w+|liquid(ity|itat|ites?|ita|ez|a medel)|bargeld|guthaben|\w*konto|geldmarkt\w*|especes|efectivo|contanti|kontant\w*|kassa|saldo|geld)\b|現金|預り金|现金/;
