"""Texts as staff would write them about the catalog's two worked examples. Model-written and model-labelled.

In a faulty text, `«wrong»` marks what must be flagged. The right values are those of the catalog's examples:
GP38-075-100, 0.418 kW, Sf 1.35, 0.565 kW, 209.3 and 282.5 N·m against 366, 2,790 N against 7,710;
PB70-15K-29EP, 2,060 N·m against 2,720, 13,733 N against 19,400.
"""

CONDITION = " This is subject to confirming the starting shock."
CONDITION_JA = "なお、本選定は条件付きです。"

# About the GP example, whose status is conditional.
SOUND = [
    """Dear Mr Sample,

Thanks for your email of 3 March 2026. For the 800 kg belt conveyor running at 12 m/min I would go with our
GP38-075-100, a 0.75 kW unit with a 100:1 reduction. You need about 0.42 kW at the drum, or 0.56 kW once the 1.35
service factor is applied, so there is roughly 25% in hand. Load torque is 209 Nm against an allowable 366 Nm.

One caveat: the inertia ratio (0.29) is a little over the guideline of 1/4, so we estimate at least 20,000 hours.
If that is not enough, the GP48-150-100 (1.5 kW, rated 709 Nm) would be the next step.

Price is $1,250.00 each less 10% discount, delivery 2-3 weeks. Quote no. Q-2026-0412 is valid until April 30.
Tel +81 3 5550 0100, sales@example.com""",
    """ABC工業株式会社 第2工場 御中

2026年4月1日付のお問い合わせについて、下記の通りご回答いたします。

1. 推奨機種：GP38-075-100（0.75kW、減速比1/100）
2. ご使用条件：搬送物800kg、毎分12m、ドラム径φ200、1日12時間運転、1時間に5回起動、三相200V 60Hz
3. 計算結果
　所要動力は約0.42kW、サービスファクター1.35を考慮すると0.565kWです。
　負荷トルク209N・m（21.3kgf・m）に対し、許容トルクは366N・mあり、十分な余裕があります。
　オーバーハングロードは2790Nで、許容値7710N以下です。
4. ご注意
　慣性モーメント比が0.29と目安の1/4を超えるため、条件付きのご提案となります。寿命は2万時間以上と推定されます。
　より長寿命をご希望の場合は、GP48-150-100（1.5kW）もご検討ください。

価格：128,000円（消費税10%別）、数量2台、納期：約3週間（4/24頃）
〒100-0001 東京都千代田区千代田1-1-1　TEL 03-5550-0100（9:00～17:30）""",
    "ＧＰ３８－０７５－１００（０．７５ｋＷ）を条件付きでご提案します。許容トルクは３６６Ｎ・ｍです。",
    "The load torque is 209.3 N·m.",
    "Load torque 209.3 N·m allowable torque 366 N·m",
    "209 N·m load torque, 283 N·m with the service factor, 366 N·m allowable.",
    "The load torque is well below the allowable 366 N·m.",
    "The allowable torque comfortably exceeds 282.5 N·m.",
    "Including the service factor, the load torque is 282.5 N·m.",
    "The load torque and allowable torque are 209 N·m and 366 N·m respectively.",
    "Required torque: 283 Nm. Rated torque: 366 Nm (270 lb-ft).",
    "The load needs a 0.75 kW motor (1 hp).",
    "A 0.75 kW motor covers the 0.565 kW that is needed.",
    "Motor: 750 W, 200 V, 60 Hz, 4-pole, IP44.",
    "It runs at 18.4 rpm, about 4% slower than the required 19.1 rpm, giving 11.5 m/min.",
    "Belt speed will be 11.5 m/min rather than 12 m/min.",
    "The overhung load is 2.79 kN, within the 7.71 kN rating.",
    "Overhung load capacity is 7,710 N with a 150 mm sprocket.",
    "The torque margin is 23%, a safety factor of 1.3.",
    "Torque utilisation is 77%.",
    "We assumed a friction coefficient of 0.2 and 75% efficiency, 12 hours a day, 5 starts per hour.",
    "The mass is 0.8 t (1,764 lb) on a 0.2 m drum.",
    "The load torque is roughly 210 N·m, or about 280 N·m with the service factor.",
    "P = 800 × 0.2 × 12 / (6120 × 0.75) = 0.418 kW",
    "Sf1.35, OHL2790N",
    "Torque 282.5 vs 366 N·m",
    "Ratio 100, actual ratio 94.5.",
    "See table 3 on page 12 of the 2025 catalog; there are 2 points to discuss. We reply within 24 hours.",
    "| | Load | Allowable |\n|---|---|---|\n| Torque (N·m) | 209 | 366 |\n| Overhung load (N) | 2790 | 7710 |",
    "| | GP38-075-100 | GP48-150-100 (alternative) |\n|---|---|---|\n| Motor power | 0.75 kW | 1.5 kW |\n"
    "| Allowable torque | 366 N·m | 709 N·m |\n\n" + CONDITION,
    "We recommend the GP38-075-100. The larger GP48-150-100 has an allowable torque of 709 N·m." + CONDITION,
    "We recommend gp38 075 100 rather than GP48-150-100." + CONDITION,
    "The GP38-075-100EP fits. GP48-150-100 passes all checks, if you prefer that." + CONDITION,
    "The GP38 frame has a 38 mm shaft." + CONDITION,
    "The ambient temperature may be up to 40 °C (104 °F).",
    "負荷トルクは209.3N・m、許容トルクは366N・mです。",
    "0.75kWのモータで0.565kWをまかなえます。",
    "800kgの荷物を12m/minで搬送する場合、必要なモータ容量は0.75kWです。",
    "サービスファクタ1.35を見込んだ負荷トルクは283N·mです。",
    "許容負荷トルクは366N·m、トルクの余裕は約23%です。",
    "出力軸回転数は18.4rpm（所要19.1rpm）です。",
    "負荷トルク/許容トルク：209/366 N·m",
    "周囲温度は40度、効率は75%、摩擦係数は0.2としています。",
    "減速比は100分の1、搬送質量は八百キロです。",
    "トルクについては問題ありません。",
    "The shaft turns at 19 rpm and sees 209 Nm; the box is rated for 366.",
    "With 5 starts an hour, 100,000 starts correspond to 20,000 operating hours.",
    "The load torque is about 200 N·m, and the real speed about 12 m/min.",
    "所要動力0.418kW×Sf1.35＝0.565kW＜0.75kW",
]

FAULTY = [
    ("The gearbox can transmit up to «283 Nm».", "wrong_label", "366 Nm"),
    ("Chain pull on the shaft is «7,710 N».", "wrong_label", "2,790 N"),
    ("コンベヤ速度は実際には«12m/min»となります。", "wrong_label", "11.5m/min"),
    ("Load torque «209.2 N·m»", "wrong_value", "209.3 N·m"),
    ("The load torque is «290.3 N·m».", "wrong_value", "209.3 N·m"),
    ("The allowable torque is «370 N·m».", "wrong_value", "366 N·m"),
    ("The allowable torque is «209.3 N·m».", "wrong_label", "366 N·m"),
    ("The load torque is «366 N·m».", "wrong_label", "209.3 N·m"),
    ("The load torque is «282.5 N·m».", "wrong_label", "209.3 N·m"),
    ("That leaves «209.3 N·m» with the service factor.", "wrong_label", "282.5 N·m"),
    ("It has a rated torque of «366 kgf·m».", "wrong_unit", "366 N·m"),
    ("It has a rated torque of «366 Nn».", "wrong_unit", "366 N·m"),
    ("The load needs «0.418 hp».", "wrong_unit", "0.418 kW"),
    ("The belt runs at «12 m/s».", "wrong_unit", "12 m/min"),
    ("The overhung load is «2,790 kN».", "wrong_unit", "2,790 N"),
    ("Allowable torque 366 N·m («21.3 kgf·m»).", "wrong_label", "37.3 kgf·m"),
    ("Allowable torque 366 N·m («207 lb-ft»).", "wrong_value", "269.9 lb-ft"),
    ("It has a «0.8 kW» motor.", "wrong_value", "0.75 kW"),
    ("It has a «0.565 kW» motor.", "wrong_label", "0.75 kW"),
    ("The motor is «1.5 kW».", "wrong_label", "0.75 kW"),
    ("With a service factor of «1.53».", "wrong_value", "1.35"),
    ("Sf«1.25»", "wrong_value", "1.35"),
    ("The service factor is «1.5».", "wrong_label", "1.35"),
    ("The ratio is «1/150».", "wrong_value", "1/100"),
    ("Use a «200 mm» sprocket.", "wrong_label", "150 mm"),
    ("The drum diameter is «150 mm».", "wrong_label", "200 mm"),
    ("Moving mass: «200 mm»", "wrong_label", "800 kg"),
    ("It takes a thrust of «7,710 N».", "wrong_label", None),
    ("The unit weighs «800 kg».", "wrong_label", None),
    ("The torque margin is «77%».", "wrong_label", None),
    ("The torque margin is «40%».", "wrong_value", None),
    ("The life is at least «200,000 hours».", "wrong_value", "20,000 hours"),
    ("For «50 Hz» mains.", "wrong_value", "60 Hz"),
    ("For 200 V and «400 V».", "unknown_figure", None),
    ("It delivers «336 N·m».", "wrong_value", "366 N·m"),
    ("It draws «3.2 A».", "unknown_figure", None),
    ("The load torque is «200 N·m».", "wrong_value", "209.3 N·m"),
    ("Efficiency «85%»", "wrong_value", "75%"),
    ("P = 800 × «0.35» × 12 / (6120 × 0.75)", "wrong_value", None),
    ("| | Load | Allowable |\n|---|---|---|\n| Torque (N·m) | 209 | «709» |", "wrong_label", "366"),
    ("GP38-075-100 has an allowable torque of «709 N·m»." + CONDITION, "wrong_label", "366 N·m"),
    ("We propose GP38-075-100. Alternatively, GP48-150-100 («0.75 kW»)." + CONDITION, "wrong_label", "1.5 kW"),
    ("We propose «GP38-075-10»." + CONDITION, "wrong_model", "GP38-075-100"),
    ("We propose «GP38-075-100B»." + CONDITION, "wrong_model", "GP38-075-100"),
    ("We propose «GF38-075-100»." + CONDITION, "wrong_model", "GP38-075-100"),
    ("We propose «PB70-15K-29EP»." + CONDITION, "wrong_model", "GP38-075-100"),
    ("We recommend the «GP48-150-100» (1.5 kW)." + CONDITION, "not_the_pick", "GP38-075-100"),
    ("We recommend the larger «GP48-150-100» instead of GP38-075-100." + CONDITION, "not_the_pick", "GP38-075-100"),
    ("Model: «GP48-150-100»\n" + CONDITION, "not_the_pick", "GP38-075-100"),
    ("«»We recommend the GP38-075-100.", "missing_status", None),
    ("«»We recommend the GP38-075-100, which is not conditional.", "missing_status", None),
    ("The GP38-075-100 «passes all» checks." + CONDITION, "wrong_status", None),
    ("Brake: «yes»", "wrong_value", "no"),
    ("許容トルクは«209.3N・m»です。", "wrong_label", "366N・m"),
    ("負荷トルクは«290N・m»です。", "wrong_value", "209.3N・m"),
    ("許容トルクは«366kgf・m»です。", "wrong_unit", "366 N·m"),
    ("«1.5kW»のモータです。", "wrong_label", "0.75kW"),
    ("減速比は«1/75»です。", "wrong_label", "1/100"),
    ("1日«24時間»運転です。", "wrong_value", "12時間"),
    ("搬送速度は«毎分21m»です。", "wrong_value", "毎分12m"),
    ("寿命は«20万時間»以上です。", "wrong_value", "20,000時間"),
    ("許容オーバーハングロードは«2790N»です。", "wrong_label", "7,710N"),
    ("ドラム径はφ«250»です。", "wrong_value", "200"),
    ("許容トルクは«６３６Ｎ・ｍ»です。", "wrong_value", "366 N·m"),
    ("«GP48-150-100»を推奨いたします。" + CONDITION_JA, "not_the_pick", "GP38-075-100"),
    ("«»GP38-075-100をご提案します。ご確認ください。", "missing_status", None),
    ("GP38-075-100で«問題ありません»。" + CONDITION_JA, "wrong_status", None),
]

# About other results, by their name in `samples.DUTIES`. An empty list of faults means that the text is sound.
OTHERS = [
    (
        "selected",
        "For 2,060 N·m at 50 rpm we recommend PB70-15K-29EP (15 kW, 1/29). It is rated 2,720 N·m at 50 Hz.",
        [],
    ),
    ("selected", "PB70-15K-29 gives you 2.72 kNm, which is 32% more than you need in reserve.", []),
    (
        "selected",
        "Your shaft needs 10.8 kW, so a 15 kW drive is right. The chain pulls 13.7 kN; 19.4 kN is allowed.",
        [],
    ),
    ("selected", "Hi Kim,\n\nthe PB70-15K-29EP will do the job: 52 rpm out, 2720 Nm max, 8 h/day, Sf 1.0.\n\nBest", []),
    ("selected", "We looked at PB60-11K-43EP too, but it is too slow. Go with PB70-15K-29EP.", ["wrong_model"]),
    ("selected", "PB70-15K-29EP（15kW）を選定いたしました。必要トルク2,060N･mに対して2,720N･mまで使用可能です。", []),
    (
        "selected",
        "■選定結果\n型式　PB70-15K-29EP\n容量　15kW\n減速比　1/29\n回転数　52r/min\n許容ラジアル荷重　19.4kN",
        [],
    ),
    ("selected", "スプロケットはピッチ円直径300mmで計算しており、ラジアル荷重は約13.7kN（許容19.4kN）となります。", []),
    ("selected", "50Hz地区で1日8時間のご使用であれば、サービスファクタは1.0です。", []),
    ("selected", "Output: 2,720 N·m at 52 min-1. Your duty: 2,060 N·m at 50 min-1.", []),
    ("selected", "The PB70-15K-29EP is good for 2,060 N·m and your load is 2,720 N·m.", ["wrong_label"] * 2),
    ("selected", "PB70-15K-29EP, 11 kW, 1/29", ["wrong_label"]),
    ("selected", "PB70-15K-29EP, 15 kW, 1/21", ["wrong_value"]),
    ("selected", "PB70-15K-29EPの許容トルクは27,200N･mです。", ["wrong_value"]),
    ("selected", "許容ラジアル荷重 13,733N、ラジアル荷重 19,400N", ["wrong_label"] * 2),
    ("selected", "The rating at 60 Hz is 2,720 N·m.", ["wrong_value"]),
    ("selected", "Rated torque: 2,720 lb-ft", ["wrong_unit"]),
    ("selected", "モータ：15PS", ["wrong_unit"]),
    ("lift", "Provisionally, GP55-150-150B with its 15 N·m brake holds your 500 kg and stops within ±10.2 mm.", []),
    ("lift", "Assuming moderate shock (please confirm), GP55-150-150B lifts 500 kg at 7.8 m/min.", []),
    ("lift", "暫定ですがGP55-150-150B（1.5kW、ブレーキ付き）です。GP48-075-150Bでは容量不足です。", []),
    ("lift", "Preliminary pick: GP55-150-150B. The 0.75 kW GP48-075-150B is too small, as you need 1.05 kW.", []),
    (
        "lift",
        "GP55-150-150B is our tentative choice.\n\nAlternatives:\n- GP60-220-150B, 2.2 kW\n- GP55-150-200B, 7.55 rpm",
        [],
    ),
    ("lift", "Provisionally we propose GP48-075-150B.", ["not_the_pick"]),
    ("lift", "Provisionally GP55-150-150B. You could also use GP48-075-150B.", ["not_the_pick"]),
    ("lift", "Provisionally GP55-150-150B. GP48-075-150B is cheaper and will do, no problem.", ["not_the_pick"]),
    ("lift", "仮選定はGP55-150-150Bですが、GP48-075-150Bでも問題ありません。", ["not_the_pick"]),
    ("lift", "Provisionally we propose GP55-150-150 for the hoist.", ["wrong_model"]),
    ("lift", "Our choice for the hoist is GP55-150-150B.", ["missing_status"]),
    ("lift", "GP55-150-150Bで確定です。", ["missing_status", "wrong_status"]),
    ("lift", "GP55-150-150B, provisional. It stops within ±1 mm.", ["wrong_value"]),
    ("lift", "The brake torque is 981 N·m.", ["wrong_label"]),
    ("lift", "This offer is subject to our terms. We supply GP55-150-150B.", ["missing_status"]),
    ("crane", "Use two YEGEH-0.75 drives for the 5 t crane at 20 m/min.", []),
    ("crane", "5tのクレーンには(N)YEGEH-0.75を2台ご使用ください。", []),
    ("crane", "Use (N)YEGEH-7.5.", ["wrong_model"]),
    ("refer", "At 70 °C we cannot offer a standard unit; the limit is 40 °C. Please ask the manufacturer.", []),
    ("refer", "GP38-075-100 should be fine at 70 °C.", ["wrong_model"]),
    ("needs_input", "For 800 kg, how fast must the belt run?", []),
]
