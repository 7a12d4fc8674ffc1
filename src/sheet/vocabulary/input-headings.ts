// The words by which analysts head each input, in English, Polish, German, French, Spanish, Portuguese and Russian.

import { INPUTS, type InputName } from "../../model/inputs/declarations";
import {
  CAPACITY,
  CHARGE,
  COST,
  DISTANCE,
  MONEY_TAIL,
  NOW,
  OF,
  PLAN,
  RECHARGE,
  SCALE,
  SITE,
  SIZE,
  TAIL,
  TRIP,
  VEHICLE,
} from "./fragments";
import { words } from "./patterns";

/**
 * How one input is recognised. A heading stands over or beside a list or a single number, and a caption belongs to a
 * matrix or to a column of a route list. Most inputs need only `heading`: what they are for follows from `INPUTS`.
 */
export interface InputHeadings {
  readonly heading?: RegExp;
  readonly caption?: RegExp;
  readonly headingOrCaption?: RegExp;
  /** Common words, which give way to those for results: "Stock left" is no supply. */
  readonly generalHeading?: RegExp;
  /** Common words, which give way to those for profits, rates and optimal plans: "Cost per km" is no unit cost. */
  readonly generalCaption?: RegExp;
  /** Words such as "hours", which count only in a caption that names nothing else. */
  readonly vagueCaption?: RegExp;
  /** Words that count only together with the layout of the cells around them. */
  readonly phrase?: RegExp;
  /** The input that its words mean where the heading has that one's dimension: "Unloading (min per delivery)". */
  readonly counterpart?: InputName;
  /** Some headings of another input mean this one along its own side: "Opens" beside a shop. */
  readonly borrows?: { readonly from: InputName; readonly where: RegExp };
  /** Its word names an activity, which has bays, crews and priorities too. A longer heading must speak of time. */
  readonly namesActivity?: true;
  /** It serves to estimate travel times, so it is taken only together with locations. */
  readonly ofEstimate?: true;
  /** Only numbers for each route are taken, and never one number for all. */
  readonly onlyPerRoute?: true;
  /** Words that make a heading measure something else, as "per km" does for a price. */
  readonly unless?: RegExp;
  /** One number counts for all places only under such a heading. A lone "Fixed cost" may be any overhead. */
  readonly loneHeading?: RegExp;
  /** It is taken only where this other input, which `INPUTS` declares before it, is found too. */
  readonly requires?: InputName;
  /** Its heading may head a supply or a demand instead, as "Trucks available" does where trucks are the goods. */
  readonly mayHeadAmounts?: true;
  /** A plan's list of trips has a column with this heading too. */
  readonly alsoInPlans?: true;
  /** Ends the note that a lone number in its list counts for every place. */
  readonly loneNumberAdvice?: string;
}

const NEVER_BY_HEADING: InputHeadings = {};
const SELLING_PRICE =
  "(?:selling|sales?) ?prices?|cen[ay] sprzedazy|verkaufspreise?|prix de vente|precios? de venta|precos? de venda|цен[аы] продажи";
/** A sum of money for a distance or for many units, or with a scale, is not that of one unit. */
const NOT_PER_UNIT = words(
  `(?:per|pro|je|par|por|za|na|за|на) (?:\\d\\d+|hundred|dozen|(?:\\S+ ){0,3}(?:${DISTANCE}|t ?km))`,
  SCALE,
  "(?<!per )eur [km]|[km] eur|^total|total$",
);
const LOCATION = words(
  "locations?|coord*|gps|geo*|position|lat ?lo?ng?|lokalizacja|wspolrzedne|polozenie|koordinaten|standort|ubicacion|localiza*|localisation|координаты|местоположение",
);

/** A text that matches several inputs belongs to the first, so the more specific words come first. */
export const INPUT_HEADINGS: Readonly<Record<InputName, InputHeadings>> = {
  TripCost: {
    headingOrCaption: words(
      `^(?:\\S+ )?${CHARGE} ${OF}${TRIP}|^trip ${CHARGE}|^(?:fixed )?${CHARGE} per (?:truck|vehicle)(?! (?:load|km|mile|hour))|^fahrtkosten pro fahrt`,
    ),
  },
  VehicleCapacity: {
    headingOrCaption: words(
      `${VEHICLE} ?(?:cap*|sizes?|payload|load limit)|^${SIZE} ${OF}${VEHICLE}|^payload`,
      `^(?:max(?:imum)? )?(?:load|capacity|pallets|units|cases|tonnes|tons) per (?:truck|vehicle|van|trip)`,
      "^ladownosc|^(?:fahrzeug|lkw) ?(?:kapazitat|gro\\S{1,2}e)|^nutzlast|^charge utile|^carga util|^грузоподъемность|^вместимость (?:машин|грузовик|автомобил)*",
    ),
  },
  ReturnTime: {
    headingOrCaption: words(
      "^return (?:times?|trips?|journeys?|legs?|h|hours|min*)|^(?:time|way|hours|minutes) back|^czas* powrotu|^powrot|^ruckfahr*|^ruckweg",
      "^(?:temps|duree) (?:de |du )?retour|^(?:tiempo|tempo)s? de (?:regres+o|retorno|vuelta|volta)|^время (?:возвра*|обратн*)|^обратныи путь",
    ),
  },
  RouteMinimum: {
    // One "Minimum load" is meant for the routes that are used, but this input would force it on all routes.
    onlyPerRoute: true,
    mayHeadAmounts: true,
    headingOrCaption: words(
      "^(?:min|minimum|least|contract(?:ed)?) (?:loads?|shipments?|flows?|quantit*|volumes?)|^(?:route|lane|contract) min(?:imums?)?|^lower bounds?",
      "^minimaln* (?:ladun*|ilosc*|przewoz*)|^mindest(?:menge|ladung)*|^(?:charge|quantite)s? minim*|^(?:carga|cantidad|quantidade) minima|^минимальн* (?:загрузк*|объем*|парти*)",
    ),
  },
  FixedLoad: {
    onlyPerRoute: true,
    headingOrCaption: words(
      "^(?:fixed|locked|pinned) ?(?:loads?|shipments?|flows?|quantit*|volumes?)(?! (?:time|cost|charge|fee)*)",
      "^(?:stal[ey]|ustalon[ey]) (?:ladun*|ilosc*)|^fest(?:e |gelegte )?mengen?|^quantites? (?:fixe|imposee)s?|^(?:carga|cantidad|quantidade)s? fi[jx]as?|^фиксированн* (?:загрузк*|объем*)",
    ),
  },
  Priority: {
    heading: words(
      "^(?:(?:delivery|customer|shortage) )?priorit(?:y|ies)(?: (?:class|level|rank|1|high|in a shortage)|$)",
      "^(?:priorytet|prioritat|priorite|prioridade?|приоритет)$",
    ),
  },
  RechargeAbove: {
    headingOrCaption: words(
      `^(?:recharg*|doladowani*|nachlad*|auflad*|recarga*|подзарядк*|зарядк*) (?:\\S+ )?(?:above|over|threshold|powyzej|ab|uber|au dela|au dessus|encima|acima|свыше|выше)`,
    ),
  },
  RechargeTime: {
    headingOrCaption: words(
      `^${RECHARGE} times?|^(?:czas|temps de|duree de|tiempo de|tempo de|время) (?!charge )(?!charge$)${RECHARGE}|^(?:nach|auf)ladezeit|^recharg*${TAIL}`,
    ),
  },
  Readiness: {
    requires: "Vehicles",
    heading: words(
      `^(?:(?:fleet|${VEHICLE}) )?(?:readiness|reliability|serviceability)|^(?:fleet|truck|vehicle) availability`,
      "^gotowosc(?! od)|^sprawnosc|^einsatzbereitschaft|^fiabilite|^(?:con)?fiabilidade?|^prontidao|^(?:коэффициент )?(?:техническ* )?готовност[ьи](?! [скв] )(?! [скв]$)",
      "^(?:availab*|ready|dostepnosc|verfugbarkeit|disponibili*|доступность) (?:in )?percent|^percent (?:available|ready)|^taux de disponibilite",
    ),
  },
  Vehicles: {
    mayHeadAmounts: true,
    alsoInPlans: true,
    heading: words(
      `^(?:(?:number|no|nr|num|count|available|own|liczba|ilosc|dostepne|anzahl|verfugbare|nombre|nb|numero|n|cantidad|число|количество|кол во) )?(?:of |de |der )?${VEHICLE}(?: (?:available|count|owned|on hand|each|disponibles|disponiveis|per (?:depot|source|plant|warehouse)))?$`,
      "^(?:fleet(?: size)?|flota|tabor|fuhrpark|flotte|frota|автопарк)$",
    ),
  },
  ReadyTime: {
    alsoInPlans: true,
    heading: words(
      `^(?:${VEHICLE} )?(?:ready|opens|open (?:at|from)|opening (?:time|hours?)|start time|starts at|shift starts?|departure|departs|leaves|available from)${TAIL}|^earliest (?:start|departure)`,
      `^(?:gotow[ye]|gotowosc od|(?:godzina )?(?:otwarci[ae]|wyjazdu?)|bereit|offnet|abfahrt(?:szeit)?|startzeit|prete?s?|ouverture|(?:heure de )?depart|listos?|apertura|hora de salida|prontos?|abertura|hora de saida|готовы?|готовность [скв]|открытие|(?:время )?выезда?)${TAIL}`,
    ),
  },
  DueTime: {
    loneNumberAdvice: 'Enter "-" where there is none.',
    heading: words(
      `^(?:due|(?:delivery )?deadline|(?:deliver|delivery|needed|required|arrive) by|closes?|closing(?: time)?|cut ?off|(?:time |delivery )?window (?:end|to|closes?)|tw end)${TAIL}|^latest (?:arrival|delivery time)`,
      `^(?:zamkniecie|schlie\\S{1,2}t|fermeture|cierre|fechamento|закрытие|termin(?: dostawy)?|najpozniej|dostawa do|frist|lieferfrist|fallig(?: bis)?|spatestens|spateste ankunft|lieferung bis|echeance|heure limite|au plus tard|livrer avant|hora limite|plazo|entregar antes de|prazo|horario limite|entregar ate|(?:краинии )?срок(?: доставки)?|не позднее|доставить до)${TAIL}`,
    ),
  },
  PackSize: {
    alsoInPlans: true,
    heading: words(
      "^(?:pack|case|lot|carton) size|^(?:units|items|pieces) per pack|^order multiple|^(?:wielkosc|rozmiar) (?:opakowania|paczki)",
      "^(?:packungs|gebinde)gro\\S{1,2}e|^verpackungseinheit|^colisage|^taille d[eu] (?:lot|colis|paquet)|^tamano del? (?:paquete|lote)|^tamanho d[oa] (?:pacote|lote|embalagem)|^размер упаковки|^кратность",
    ),
  },
  StopTime: {
    counterpart: "UnloadTime",
    heading: words(
      "^(?:stop|service|dwell|visit|drop) ?(?:times?|durations?)|^(?:times?|min*|h|hours?) (?:per|for each|at each) (?:stop|visit|drop|delivery)",
      "^czas (?:postoju|obslugi)|^(?:stand|service|halte)zeit|^(?:temps|duree) (?:d arret|de service)|^(?:tiempo|tempo) de (?:parada|servicio|servico)|^время (?:стоянки|обслуживания)",
    ),
  },
  SupplyRule: { heading: /^supply ?rule/ },
  DemandRule: { heading: /^demand ?rule/ },
  UnloadTime: {
    counterpart: "StopTime",
    namesActivity: true,
    heading: words("unload*|off ?load*|rozlad*|entlad*|decharg*|descarg*|разгруз*|выгруз*"),
  },
  LoadTime: {
    namesActivity: true,
    heading: words(
      "loading|load (?:time|min*|h|hours?|sec*)|zalad*|belad*|ladezeit|chargement|(?:tiempo|tempo) de carg*|carregamento|погруз*|загрузк*",
    ),
  },
  UnitTime: { caption: words("unit ?time|time per unit|slow ?down") },
  RouteCost: {
    counterpart: "UnitCost",
    caption: words(
      "(?:fixed|route) ?(?:cost|charge)s?|fixed (?:activation|opening|set ?up|lane|arc) costs?|cost per route|koszty? stal*|fixkosten|couts? fixes?|c[ou]st[oe]s? fi[jx]os?",
    ),
  },
  Throughput: {
    mayHeadAmounts: true,
    loneHeading: words("hubs?|max*|limit|capacity"),
    heading: words(
      "through ?put|thru ?put|(?:handling|hub|trans+hipment|cross ?dock) (?:capacity|limit)",
      "przepustowosc (?:magazynu|hubu)|^przerob|durchsatz|umschlags?(?:kapazitat|menge|leistung)|^debit max*|capacite de (?:transit|traitement)|capacidade? de (?:transbordo|manejo|movimentacao)|грузооборот",
    ),
  },
  MaxSites: {
    heading: words(
      `^(?:max(?:imum)?|most|at most|limit on)(?: (?:number|no|of|the|open)){0,4} ${SITE}(?: (?:to|that|may|can|be|open(?:ed)?|allowed|used)){0,4}$`,
      `^(?:(?:number|no) of )?(?:open )?${SITE} (?:to (?:be )?open(?:ed)?|allowed|limit)$`,
      `^(?:maks*|max*|hochst*|макс*|(?:nombre|numero) max*)(?: (?:liczba|anzahl|zahl|de|d|число|количество)){0,4} ${SITE}$`,
    ),
  },
  SiteCost: {
    loneHeading: words(SITE, "open*"),
    heading: words(
      `^(?:(?:annual|yearly|monthly|weekly|daily|fixed|${SITE}) ){0,4}(?:fixed|opening|set ?up|${SITE} (?:operating|running)|fixed operating|site|facility) ?(?:costs?|charges?)${MONEY_TAIL}`,
      `^(?:(?:annual|yearly|monthly|weekly) )?(?:rent|lease|costs? (?:to open|of opening|if open|of an open|per open))${MONEY_TAIL}`,
      `^(?:koszty? (?:stal[ey]|otwarcia)|czynsz|fix(?:e )?kosten|(?:eroffnungs|standort)kosten|miete|(?:couts?|frais) (?:fixes?|d ouverture)|loyer|c[ou]st[oe]s? (?:fi[jx]os?|de a[bp]ertura)|alquiler|aluguel|(?:постоянн*|фиксированн*) (?:затраты|издержки|расходы)|стоимость открытия|аренда)${MONEY_TAIL}`,
    ),
  },
  HandlingCost: {
    unless: NOT_PER_UNIT,
    loneHeading: words("per|unit"),
    heading: words(
      `^(?:(?:unit|${SITE}) ){0,4}(?:handling|processing|variable|production|manufacturing|trans+hipment)(?: (?:unit|handling|production))? ?(?:costs?|fees?|charges?)`,
      "^koszty? (?:przeladunku|obslugi|zmienn[ey]|produkcji)|^(?:umschlags?|handling|produktions|variable )kosten|^couts? (?:de (?:manutention|traitement|production)|variables?)",
      "^c[ou]st[oe]s? (?:de (?:manejo|manipulacion|manuseio|movimentacao|produccion|producao)|variables?|variave(?:l|is))|^(?:стоимость|затраты на) (?:обработк*|перевалк*)|^переменные (?:затраты|издержки)",
    ),
  },
  UnitRevenue: {
    unless: NOT_PER_UNIT,
    loneHeading: words("selling|sales?|revenue per|unit revenue|sprzedazy|verkaufspreis|vente|venta|venda|продажи"),
    heading: words(
      `^(?:(?:unit|net|market) )?(?:prices?|revenues?)(?: (?:per|each) .+|${MONEY_TAIL})|${SELLING_PRICE}`,
      `^(?:cena|przychod|preis|erlos|prix|recette|precio|ingreso|preco|receita|цена|выручка)(?: (?:za|pro|je|par|por|за) .+|${MONEY_TAIL})`,
    ),
    caption: words(
      "profits?|revenues?|margins?|earnings|scores?|ratings?|zysk*|przychod*|\\S{0,8}gewinn*|deckungsbeitr*|erlose?|benefices?|recettes?|beneficios?|ganancias?|ingresos?|utilidad(?:es)?|lucros?|receitas?|прибыл*|доход*|выручк*",
      SELLING_PRICE,
    ),
  },
  RouteCapacity: { heading: words(CAPACITY), caption: words(CAPACITY, "^(?:shared )?capacit(?:y|ies)$") },
  TravelTime: {
    caption: words(
      "(?:travel|transit|driv(?:e|ing)|lead|delivery|shipping|transport(?:ation)?) ?(?:time|hour|min|day)*",
    ),
    vagueCaption: words(
      "times?|hours?|hrs|h|minutes|mins?|days|duration|travel|czas*|godz*|\\S{0,10}zeit(?:en)?|\\S{0,6}dauer|stunden|temps|durees?|heures|tiempos?|horas|tempos?|время|времени|час(?:ы|ов|ах)|t ?ij",
    ),
  },
  UnitCost: { counterpart: "TripCost", generalCaption: words(COST) },
  Speed: {
    ofEstimate: true,
    heading: words(
      "^(?:(?:average|avg|mean|driving|travel|road|truck|vehicle|van|srednia|mittlere|средняя) ){0,2}(?:speed|predkosc|(?:durchschnitts|fahr)?geschwindigkeit|vitesse|velocidade?|скорость)(?! (?:of |de )?(?:un)?load*)",
    ),
  },
  Detour: {
    ofEstimate: true,
    heading: words(
      "^(?:detour|circuity|(?:road|route|winding) factor|umweg*|(?:wspolczynnik|facteur de|coefficient de|factor de|fator de|коэффициент) (?:wydluzenia|kretosci|objazdu|detour|desvio|rodeo|извилистости|объезда)|objazd|desvio|извилистость)",
    ),
  },
  Budget: { heading: /^(budget|budzet|presupuesto|orcamento|бюджет)( |$)/ },
  Supply: {
    generalHeading: words(
      "suppl(?:y|ies)|capacit(?:y|ies|es?|ad|ades?)|capacidad(?:es?)?|cap|output|availab*|stocks?|inventory|production|on hand|^a ?i$",
      "podaz|zapas[y]?|zasob[y]?|dostepn*|produkcja|\\S{0,12}angebot*|\\S{0,12}kapazit*|vorrat|vorrate|\\S{0,8}bestand|offres?|ofertas?|disponib*|suministros?|existencias|produccion|producao|estoques?|suprimentos?|запас(?:ы|ов)?|предложение|мощност*|наличие|производств[оа]",
    ),
  },
  Demand: {
    generalHeading: words(
      "demand(?:s|ed|as?|es?)?|require(?:d|ments?)|need(?:s|ed)?|order(?:s|ed)|order (?:qty|quant*|size)|^order(?! (?:no|nr|id|number|date))|requests?|requested|consumption|^b ?j$",
      "popyt|zapotrzeb*|zamowieni*|\\S{0,10}bedarfe?|bedarfsmengen?|nachfrage*|besoins?|commandes?|requerim*|requerid*|pedidos?|necesidad*|necessidad*|procura|потребност*|спрос|заказы?|заявк*",
    ),
  },
  CurrentPlan: {
    // "Current plan", "Plan actuel", "Shipped today", or just "Today".
    phrase: words(
      `${NOW} (?:\\S+ )?${PLAN}|${PLAN} (?:\\S+ )?${NOW}|(?:shipped|sent|delivered) (?:today|now|currently)|currently (?:shipped|sent|delivered)`,
      "^(?:today|as is|current|baseline|status quo|dzis|dzisiaj|obecnie|heute|bisher|aktuell|ist|aujourd hui|actuel|hoy|hoje|atual|сегодня|сеичас|как есть)(?: (?:cases|pallets|units|pcs|szt|kg|t|tons|tonnes))?$",
    ),
  },
  SourceLocation: { phrase: LOCATION },
  DestinationLocation: { phrase: LOCATION },
  MaxStops: {
    heading: words(
      `^(?:max(?:imum)?|most)(?: number of| no of)? (?:stops|drops)|^(?:stops|drops) per (?:${TRIP}|round|route)|^maks* (?:liczba )?(?:postojow|przystankow)|^max* (?:stopps|arrets|(?:de )?paradas)|^макс* (?:число )?остановок`,
    ),
  },
  OpenTime: {
    borrows: {
      from: "ReadyTime",
      where: words("open*|ready time|otwarci[ae]|offnet|ouverture|apertura|abertura|открытие"),
    },
    heading: words(
      `^(?:open|(?:time |delivery )?window (?:start|from|opens?)|tw start|not before|(?:deliver|delivery) (?:after|from)|earliest(?: arrival| delivery)?)${TAIL}`,
      `^(?:dostawa od|najwczesniej|fruhestens|lieferung ab|au plus tot|no antes de|nao antes de|не ранее|доставить с)${TAIL}`,
    ),
  },
  ShiftLength: {
    heading: words(
      `^(?:(?:max(?:imum)?|driver s?) )?(?:shift(?: length| duration| limit)?|length of (?:a |the )?shift|working time limit)${TAIL}|^max(?:imum)? working (?:time|hours)`,
      `^(?:(?:dlugosc|czas) zmiany|schicht(?:dauer|lange)|duree (?:du|de) (?:poste|service maximale)|(?:duracion del|duracao do) turno|(?:длительность|продолжительность) смены)${TAIL}`,
    ),
  },
  // These are known by their shape: the destinations on both sides, a list whose headings are in fleet-columns.ts,
  // and names that several blocks share.
  BetweenTime: NEVER_BY_HEADING,
  Fleet: NEVER_BY_HEADING,
  Hubs: NEVER_BY_HEADING,
  Products: NEVER_BY_HEADING,
  Sources: NEVER_BY_HEADING,
  Destinations: NEVER_BY_HEADING,
};

/**
 * Whether an input describes the vehicles or their loads. Such headings are tried first, and most must open the text,
 * since titles use the same words. A single number may stand on a sheet of settings, and a table may be mostly blank.
 */
export function isFleetInput(name: InputName): boolean {
  return INPUTS[name].group === "vehicles" || INPUTS[name].group === "rounds";
}
