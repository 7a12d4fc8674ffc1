// Parts of regular expressions that several headings share, in the form that `words` takes.

export const TOTAL =
  "(?:grand |sub ?|row |column |col )?(?:totals?|totale?s|totais|totaux|sums?|suma|soma|somme|summe|gesamt|razem|lacznie|итого|всего|сумма)";
export const STATISTIC = "average|mean|avg|min|max|minimum|maximum|fastest|slowest";
export const CAPACITY =
  "(?:route|lane|arc|link|road) ?cap*|max(?:imum)? (?:load|flow)|upper bound|przepustow*|пропускн*";
export const COST =
  "costs?|costing|prices?|tariff*|freight|fares?|koszt*|stawk*|cen[ay]|\\S{0,15}kosten*|preise?|couts?|prix|tarif*|costos?|costes?|precios?|fletes?|custos?|precos?|fretes?|стоимост*|затрат*|тариф*|цен[аы]|издержк*|расход*|c ?ij";
export const DISTANCE =
  "distances?|km|kilomet*|miles?|mileage|odleglos*|entfernung*|distanz*|distancias?|расстояни*|км";
export const VEHICLE =
  "(?:trucks?|vehicles?|lorry|lorries|vans?|drones?|pojazd*|ciezarow*|samochod*|fahrzeuge?s?|lkws?|camions?|camiones|vehicules?|vehiculos?|caminhao|caminhoes|camiao|camioes|veiculos?|машин[аы]?|грузовик*|автомобил*)";
export const TRIP = "(?:trips?|runs?|kurs*|przejazd*|fahrt|tour|trajet|voyage|viaje|viagem|реис*|поездк*)";
export const OF = "(?:(?:of|per|a|an|each|za|na|pro|je|des?|du|par|del|por|dos?|за|на) ){0,2}";
export const CHARGE =
  "(?:costs?|charges?|price|fee|rate|koszt*|stawka|kosten|preis|couts?|prix|cost[oe]s?|precio|custos?|preco|стоимость|цена)";
export const SIZE = "(?:capacity|size|pojemnosc|kapazitat|capacite|taille|capacidade?|tamano|tamanho)";
export const RECHARGE =
  "(?:recharg*|re charg*|charging|charge|doladowani*|nachlad*|auflad*|recarga*|подзарядк*|зарядк*)";
/** A preposition or a unit that may close a heading. */
export const TAIL = "(?: (?:at|from|by|time|h|hours?|min|minutes|hh mm|od|o|do|ab|um|a|as|с|в|к)){0,4}$";
export const SITE =
  "(?:sites?|facilit(?:y|ies)|plants?|factor(?:y|ies)|depots?|warehouses?|dcs?|hubs?|cent(?:er|re)s?|locations?|magazyn*|lokalizacj*|zaklad*|standort*|lager|werke?|entrepots?|usines?|almacen*|plantas?|armaze[mn]s?|fabricas?|centros?|склад*|завод*)";
/** A currency and a period may close the heading of a sum of money. A scale such as "thousands" may not. */
export const MONEY_TAIL = `(?: (?:in|of|for|if|when|to|a|an|each|per|pro|je|par|por|de|du|del|do|na|za|в|за|open(?:ed|ing)?|used|${SITE}|eur|euros?|usd|gbp|pln|zl|r|rs|inr|dollars?|руб|day|week|month|year|yr|annum|rok|miesiac|jahr|monat|mois|ano|mes|год|месяц|annuels?|anual(?:es)?|mensual(?:es)?|f ?[ij])){0,6}$`;
/** Thousands and millions, as in "($000)" and "in mln". */
export const SCALE =
  "1?000s?|1 000|thousands?|millions?|lakhs?|crores?|k(?:eur|usd)|teur|tys|mln|mio|tsd|tausend|milliers|millones|milhares|milhoes|miles de|тыс|млн";
export const NOW =
  "(?:current|today s|todays|today|existing|present|actual|as is|obecn*|aktualn*|dzisiejsz*|biezac*|aktuell*|heutig*|bisherig*|ist|actuel*|actuales|atual|atuais|текущ*|нынешн*|сегодняшн*|фактическ*)";
export const PLAN =
  "(?:plan|plano|shipments?|deliveries|allocations?|quantit*|qty|flows?|volumes?|loads?|przewoz*|dostawy|ilosc*|mengen?|lieferungen|zustand|livraisons|envios|entregas|cantidad*|quantidade*|план|поставки|перевозки|объем*)";
