package words

import "strings"

// The lists are in lower case, without accents and in the singular: English first,
// then the other languages in which such sheets are often kept.
var roleWords = map[Role]string{
	Supply: `supply supplies availability availabilities available avail stock inventory production output offer
		angebot angebotsmenge vorrat bestand offre provision disponibilite disponible oferta disponibilidad suministro
		disponibilidade estoque offerta disponibilita aanbod voorraad podaz nabidka tillgang utbud arz penawaran
		pasokan persediaan suplai запас запасы запаси предложение наличие προσφορα`,
	Demand: `demand requirement required require need needed order ordered request
		nachfrage bedarf bedarfsmenge demande commande besoin demanda requerimiento pedido procura domanda richiesta
		fabbisogno vraag popyt poptavka efterfragan behov talep permintaan kebutuhan спрос потребность потребности
		потреби попит заявки ζητηση`,
	Capacity: `capacity capacities cap limit upper ub uij kapazitat kapazitaet capacite capacidad capacidade capacita
		capaciteit kapacitet kapasite kapasitas мощность`,
	Quantity: `quantity quantities qty amount volume population rhs menge quantite cantidad quantidade quantita
		aantal jumlah miktar количество объем`,
	Total: `total sum subtotal summe gesamt somme totaux suma soma totale totaal razem toplam итого всего сумма`,
	Cost: `cost price rate freight tariff fare expense cij kosten transportkosten stuckkosten preis cout prix costo coste
		precio custo preco frete costi koszt kostnad maliyet biaya ongkos стоимость тариф тарифы затраты цена κοστοσ`,
	Profit: `profit revenue margin gain benefit income earning payoff gewinn deckungsbeitrag deckungsbeitrage erlos erlose ertrag
		benefice marge recette beneficio ganancia utilidad utilidades ingreso margen lucro receita margem profitto ricavo ricavi
		guadagno winst opbrengst zysk przychod keuntungan laba pendapatan kazanc прибыль прибыли доход доходы выручка прибуток κερδοσ`,
	Distance: `distance dist km kilometre kilometer mile mileage entfernung distanz distancia distanza afstand jarak mesafe расстояние`,
	Effort:   `time duration hour minute weight`,
	Flow: `shipment shipped ship sent received delivered flow outflow inflow allocation allocated solution decision variable
		plan unmet met satisfied supplied assigned result optimal objective lhs actual
		losung solucion envio enviado recibido solucao recebido entregue transportado transportada asignacion alokasi terkirim
		решение план`,
	Remark:    `note comment remark sign penalty penalties ui vj difference bemerkung nota`,
	Name:      `name id no nr number code index node city location place site label nom nombre nome nama ort ville ciudad`,
	Kind:      `type kind role typ tipo`,
	Latitude:  `latitude lat breite breitengrad latitud широта`,
	Longitude: `longitude lon lng long laengengrad langengrad longitud долгота`,
	Dummy:     `dummy fictitious fictif ficticio ficticia fiktiv фиктивный`,
	Maximize:  `maximize maximise maximizing maximising maximization maximisation maximieren maximiser maximizar`,
	Minimize:  `minimize minimise minimizing minimising minimization minimisation minimieren minimiser minimizar`,
	bound:     `max maximum maximal`,
	spare:     `used unused remaining left slack surplus excess utilized utilised utilization utilisation spare utilizada`,
	lane:      `lane route arc link edge`,
	point:     `point centre center`,
	filler: `unit per of the in at for each and by i j t a b ai bj si dj ton tonne kg pallet truck truckload case day week
		month year daily weekly monthly annual transport transportation shipping table matrix data list grand net row
		column usd eur gbp egp inr idr brl mxn cny rub cad aud chf rs rp dollar euro carton box crate container
		litre liter gallon barrel piece pcs mt mw mwh kwh delivery de du la le par por unitario unitaire constraint
		tabel tabla tabela tabelle tabella matriz matriks matrice tonelada unidad unidade unite einheit stuck je pro таблица матрица`,
}

var tierWords = map[Tier]string{
	From: `source src from origin orig start tail von quelle origine origen origem desde fuente fonte van bron
		asal sumber dari kaynak откуда источник`,
	Maker: `supplier vendor plant factory factories producer mill mine farm refinery refineries manufacturer werk
		lieferant anbieter fabrik usine fournisseur planta fabrica proveedor fornecedor stabilimento pabrik поставщик
		поставщики завод`,
	Middle: `warehouse depot dc hub port facility facilities distribution lager entrepot almacen bodega deposito armazem
		magazzino gudang depo склад`,
	Buyer: `customer client community store shop market retailer outlet consumer buyer dealer kunde filiale markt magasin cliente
		tienda mercado loja klant toko pelanggan musteri потребитель потребители магазин`,
	To: `destination dest dst to target sink end head nach ziel senke vers destino destinazione hacia naar bestemming
		tujuan ke hedef куда назначение`,
}

// unspaced has the words of scripts that do not set words apart. The first that a text has counts.
var unspaced = []struct {
	text string
	word Word
}{
	{"供应地", Word{Tier: From}}, {"需求地", Word{Tier: To}}, {"目的地", Word{Tier: To}}, {"产地", Word{Tier: From}},
	{"销地", Word{Tier: To}}, {"起点", Word{Tier: From}}, {"终点", Word{Tier: To}},
	{"供应", Word{Roles: Supply}}, {"供给", Word{Roles: Supply}}, {"供給", Word{Roles: Supply}}, {"产量", Word{Roles: Supply}},
	{"공급", Word{Roles: Supply}}, {"需求", Word{Roles: Demand}}, {"需要", Word{Roles: Demand}}, {"销量", Word{Roles: Demand}},
	{"수요", Word{Roles: Demand}}, {"成本", Word{Roles: Cost}}, {"运价", Word{Roles: Cost}}, {"运费", Word{Roles: Cost}},
	{"費用", Word{Roles: Cost}}, {"비용", Word{Roles: Cost}}, {"合计", Word{Roles: Total}}, {"合計", Word{Roles: Total}},
	{"供應", Word{Roles: Supply}}, {"產量", Word{Roles: Supply}}, {"库存", Word{Roles: Supply}}, {"在庫", Word{Roles: Supply}},
	{"銷量", Word{Roles: Demand}}, {"消费", Word{Roles: Demand}}, {"消費", Word{Roles: Demand}},
	{"利润", Word{Roles: Profit}}, {"利潤", Word{Roles: Profit}}, {"利益", Word{Roles: Profit}}, {"收益", Word{Roles: Profit}},
	{"収益", Word{Roles: Profit}}, {"收入", Word{Roles: Profit}}, {"盈利", Word{Roles: Profit}}, {"이익", Word{Roles: Profit}},
	{"수익", Word{Roles: Profit}}, {"이윤", Word{Roles: Profit}},
	{"コスト", Word{Roles: Cost}}, {"费用", Word{Roles: Cost}}, {"单价", Word{Roles: Cost}}, {"単価", Word{Roles: Cost}},
	{"价格", Word{Roles: Cost}}, {"運價", Word{Roles: Cost}}, {"運賃", Word{Roles: Cost}}, {"租金", Word{Roles: Cost}},
	{"단가", Word{Roles: Cost}}, {"운임", Word{Roles: Cost}}, {"원가", Word{Roles: Cost}}, {"고정비", Word{Roles: Cost}},
	{"容量", Word{Roles: Capacity}}, {"产能", Word{Roles: Capacity}}, {"能力", Word{Roles: Capacity}},
	{"上限", Word{Roles: Capacity}}, {"용량", Word{Roles: Capacity}},
}

// feeEndings end the word for any fee, but also start names of places.
var feeEndings = []string{"费", "費"}

var vocabulary = func() map[string]Word {
	all := map[string]Word{}
	for role, list := range roleWords {
		for word := range strings.FieldsSeq(list) {
			all[fold(word)] = Word{Roles: role}
		}
	}
	for tier, list := range tierWords {
		for word := range strings.FieldsSeq(list) {
			all[fold(word)] = Word{Tier: tier}
		}
	}
	return all
}()
