namespace SisEdge.Files.Sheets;

internal static partial class Glossary
{
    /// <summary>
    /// English | German | French | Spanish | Portuguese | Chinese, with commas between alternatives. An indented line
    /// goes on with the one above. A word that means something else in English, as "Tag" does, stands only in phrases.
    /// </summary>
    private const string Words = """
        of | der, des, von, vom, für, im, bei, zur, zum | de, du, des, la, le, les, sur, pour, en, au | del, el, los,
          las, para, al | do, da, dos, das, em | 的, 之
        and | und, oder | et, ou | | | 及, 和, 或, 与
        per | pro, je | par | por, cada | | 每
        year | jahr, jahre, jahren | ans, année, années | año, años | ano, anos | 年
        per year | jährlich, jährliche | par an, annuel, annuelle | anual, al año | ao ano |
        hour | stunde, stunden, std | heure, heures | hora, horas | | 小时
        day | tage, tagen | jour, jours | día, días | | 天
        per day | pro tag, je tag | | | |
        week | woche, wochen | semaine, semaines | semana, semanas | | 周
        month | monat, monate, monaten | mois | mes, meses | | 月, 个月
        events | ereignisse | événements, fois | eventos, veces, sucesos | vezes, ocorrências | 次
        unit | einheit | unité | unidad, unidades | unidade | 单位
        none | keine, kein, keiner, keins, entfällt, nicht zutreffend | aucun, aucune, néant, sans objet, non applicable
          | ninguno, ninguna, ningún, no aplica | nenhum, nenhuma, não aplicável, não se aplica, não há
          | 无, 没有, 不适用
        yes | ja, wahr | oui, vrai | sí, verdadero | sim, verdadeiro | 是
        no | nein, falsch | faux | falso | não | 否
        not | nicht | pas | | | 不, 未, 非, 不是
        not yet | noch nicht | pas encore | aún no, todavía no | ainda não | 尚未
        without | ohne | sans | sin | sem |
        ditto | dito, dto, wie oben, siehe oben | idem | | | 同上
        see | siehe | voir | ver, véase | veja | 见, 参见
        number | nummer, lfd, anzahl | numéro, nº | número, núm | | 序号, 编号
        number of | | nombre de | cantidad de | quantidade de | 次数
        tag | kennzeichen, messstelle, plt stelle | repère | etiqueta | | 位号
        description | beschreibung, bezeichnung | libellé, désignation | descripción | descrição | 描述, 说明, 内容
        name | | nom | nombre | nome | 名称
        value | wert | valeur | valor | | 值, 数值
        remarks | bemerkung, bemerkungen, anmerkung, anmerkungen, kommentar, hinweis | remarque, remarques,
          commentaire, commentaires | observaciones, comentario, comentarios, nota, notas | observação, observações
          | 备注
        scenario | szenario | | escenario | cenário | 场景
        hazard | gefahr, gefährdung | danger | peligro | perigo | 危险, 危害, 事故
        hazardous | gefährliches | redouté, dangereux | peligroso | perigoso |
        consequence | auswirkung, auswirkungen, folge, folgen, konsequenz, konsequenzen, schadensereignis | effet
          | consecuencia, consecuencias, impacto | consequência, consequências | 后果, 影响
        undesired | unerwünschtes | indésirable | no deseado | indesejado |
        event | ereignis, eintritt | événement, phénomène | evento, suceso | ocorrência | 事件, 发生
        cause | ursache, auslöser | | causa | | 原因
        causes | ursachen | | causas | |
        initiating | auslösendes, auslösenden, auslöse, initiierendes, einleitendes, initial | initiateur, initiale,
          déclencheur | iniciador, iniciadora, iniciante, inicial | | 初始, 始发, 起始, 触发
        ie | | ei | | |
        frequency | häufigkeit, frequenz | fréquence | frecuencia | frequência | 频率
        rate | rate | taux | tasa | taxa | 率
        target | ziel, soll | cible, objectif | objetivo, meta | alvo | 目标
        tolerable | tolerierbare, tolerierbares, tolerierbarer, tolerierte, toleriertes, tolerable,
          zulässiges, zulässige, akzeptable, akzeptables, vertretbares,
          grenz | admissible | aceptable, admisible | tolerável, aceitável | 可容许, 可接受, 容许, 可容忍, 容忍, 允许
        criteria | kriterium, kriterien | critère, critères | criterio, criterios | | 标准, 基准
        tolerance | toleranz | acceptabilité | tolerancia | tolerabilidade |
        risk | risiko | risque | riesgo | risco | 风险
        mitigated | rest, verbleibende, reduzierte, geminderte | résiduel, résiduelle, atténuée | mitigada, mitigado
          | | 减缓后, 残余, 剩余, 消减后, 削减后
        unmitigated | ungeminderte | non atténuée | no mitigada, sin mitigar | não mitigada | 未减缓, 减缓前
        intermediate | zwischen | intermédiaire | intermedio, intermedia | intermediário | 中间
        category | kategorie | catégorie | categoría | | 类别, 分类
        severity | schwere, ausmaß, schadensausmaß | gravité | severidad, gravedad | severidade | 严重性, 严重程度
        level | stufe | niveau | nivel | | 等级
        people | personen, mensch | personnes | personas | pessoas | 人员
        safety | sicherheit | sécurité | seguridad | segurança | 安全
        environment | umwelt | environnement | medio ambiente, ambiental | meio ambiente | 环境
        asset | sachschaden, sachwerte | biens | activos | patrimônio | 财产
        probability | wahrscheinlichkeit | probabilité | probabilidad | probabilidade | 概率
        factor | faktor | facteur | | fator | 因子, 系数
        modifier | modifikator, modifikatoren | modificateur, modificateurs | modificador, modificadores | | 修正
        conditional | bedingte, bedingter | conditionnel, conditionnels | condicional, condicionales | condicionais |
        condition | bedingung | | condición | condição | 条件
        enabling | ermöglichende | habilitante | habilitadora, facilitadora | | 使能
        ignition | zünd, zündung | inflammation, allumage | ignición | ignição | 点火, 点燃, 引燃
        occupancy | aufenthalt, anwesenheit | occupation | ocupación, presencia | ocupação, presença | 在场, 人员在场
        exposure | | exposition | exposición | exposição | 暴露, 人员暴露
        fatality | todesfall | décès, létalité | fatalidad, muerte | fatalidade, morte | 致死, 死亡, 伤亡
        explosion | explosion | | | explosão | 爆炸
        layer | schutzebene, schutzebenen, schutzschicht, ebene | couche, couches | capa, capas | camada, camadas
          | 保护层
        ipl | | mmr, cpi | | | 独立保护层
        barrier | barriere | barrières | barrera, barreras | barreira, barreiras | 屏障
        safeguard | schutzmaßnahme, schutzmaßnahmen, schutzeinrichtung | sauvegarde | salvaguarda, salvaguardas |
          | 保护措施, 安全措施, 防护措施
        measure | maßnahme, maßnahmen | mesure, mesures | medida, medidas | | 措施
        protection | schutz | | protección | proteção | 保护
        independent | unabhängig, unabhängige | indépendant, indépendante, indépendantes | independiente,
          independientes | independente, independentes | 独立
        failure | ausfall, versagen, fehler, störung | défaillance, panne | fallo, falla, avería | falha | 失效, 故障
        demand | anforderung | sollicitation, demande | demanda | | 要求时, 需求
        pfd | ausfallwahrscheinlichkeit | | | | 失效概率, 要求时失效概率, 要求时的失效概率
        reduction | reduzierung, minderung, reduktion | | reducción | redução | 降低
        rrf | | frr | | |
        credit | anrechnung, anrechenbar, angerechnet | crédité, créditée, retenue, valorisée | crédito, acreditada
          | creditada | 计入, 采信
        credits | | niveau de confiance, nc | créditos | |
        status | zustand | état, statut | estado | situação | 状态
        existing | vorhanden, vorhandene, bestehend, bestehende | existant, existante, existantes, existants, en place
          | existente, existentes | | 现有, 已有
        installed | installiert, eingebaut, umgesetzt | installé, installée | instalado, instalada | | 安装, 已安装, 投用
        proposed | vorgeschlagen, vorgeschlagene, vorschlag | proposé, proposée, proposées, proposés | propuesto,
          propuesta, propuestas, propuestos | proposto, proposta, propostas | 建议, 拟, 拟增
        recommended | empfohlen, empfohlene, empfehlung, empfehlungen | recommandé, recommandée, recommandées,
          recommandation | recomendado, recomendada, recomendadas, recomendación | recomendação | 推荐
        planned | geplant, geplante, vorgesehen, in planung | prévu, prévue, prévues, en projet | previsto, prevista,
          previstas, planificado | planejado, planejada | 计划, 规划
        future | zukünftig, zukünftige, künftig | futur, futures | futuro, futura, futuras | | 未来
        new | neu, neue, neuer, neues | nouveau, nouvelle, nouvelles | nuevo, nueva, nuevas | novo, nova, novas
          | 新增, 新建
        required | erforderlich, erforderliche, erforderlicher | requis, requise | requerido, requerida | necessário
          | 所需, 需要
        additional | zusätzlich, zusätzliche | supplémentaire, supplémentaires | adicional, adicionales | adicionais
          | 附加
        pending | ausstehend, nachzurüsten, nachrüstung, zu installieren, wird nachgerüstet | à installer, à prévoir,
          à définir, à créer, en attente | pendiente, por instalar, por definir | pendente, a instalar, a definir,
          a ser instalado, a ser instalada | 待定, 待安装, 待实施, 待建
        out of service | außer betrieb, stillgelegt, überbrückt, defekt | hors service, shunté | fuera de servicio
          | fora de serviço, desativado | 停用, 旁路, 已拆除
        total | gesamt, summe | | suma | soma | 合计, 总计, 总
        alarm | alarm, alarmierung | alarme | alarma | | 报警
        operator | bediener | opérateur | operador | | 操作员
        response | eingriff | intervention | respuesta | resposta | 响应, 干预
        bpcs | pls, leitsystem | sncc | | | 基本过程控制系统
        trip | abschaltung | déclenchement | disparo | desarme | 停车
        interlock | verriegelung | verrouillage | enclavamiento | intertravamento | 联锁
        relief valve | sicherheitsventil | soupape | válvula de seguridad, válvula de alivio | válvula de segurança
          | 安全阀
        bund | auffangwanne, auffangraum | cuvette, rétention | cubeto, dique | bacia de contenção | 防火堤, 围堰
        design | auslegung | conception | diseño | projeto | 设计
        operation | vorgang, vorgänge, befüllung, befüllungen, chargen, entladung, entladungen | dépotage, dépotages,
          transfert, transferts | operación, operaciones, descarga, descargas, lote, lotes | operação, operações,
          batelada, bateladas | 操作, 作业, 批, 批次
        cost | kosten, preis | coût, prix | coste, costo, precio | custo, preço | 费用, 成本, 价格
        applies | gilt, wirkt, schützt, gegen | applique, contre | aplica, contra | | 适用, 针对
        type | typ, art | | tipo | | 类型
        date | datum | | fecha | | 日期
        time | zeit, uhrzeit, zeitpunkt | | | | 时间
        order | auftrag | ordre | orden | ordem | 工单
        result | ergebnis, befund | résultat | resultado | | 结果
        test | prüfung, prüf, wiederholungsprüfung, funktionsprüfung | essai | prueba | teste | 测试, 检验
        repair | reparatur, instandsetzung | réparation | reparación | reparo | 维修, 修理
        replacement | austausch, ersatz | remplacement | reemplazo, sustitución | substituição, troca | 更换
        passed | bestanden, in ordnung | réussi, conforme | aprobado, superada | aprovado | 合格, 通过
        failed | ausgefallen | échoué, échec | fallido, fallida | reprovado | 失败
        closed | erledigt, abgeschlossen | terminé, clôturé | cerrada, cerrado, completado | concluída, concluído | 完成, 已完成
        open | offen | ouvert | abierta, abierto | aberta, aberto | 未完成
        cancelled | storniert | annulé | cancelada, cancelado | | 取消
        technician | prüfer, techniker, monteur, bearbeiter | technicien, intervenant | técnico | executante | 执行人
        equipment | gerät, betriebsmittel | équipement | equipo | equipamento | 设备
        function | funktion | fonction | función | função | 功能
        subsystem | teilsystem | sous système | subsistema | | 子系统
        voting | auswahl, architektur | vote | votación | votação | 表决
        interval | intervall | intervalle, périodicité | intervalo | | 间隔, 周期
        last | letzte, letzter | dernier, dernière | último, última | | 上次
        address | adresse | | dirección | endereço | 地址
        scale | skalierung | échelle | escala | | 比例
        """;
}
