// Characters that are common in the names of measurements.

const IN_BOTH_SCRIPTS =
  '日期年月分秒度力流量速向水位雨降空室外内入出口平均最高低大小值功率因有相能用站名代序成交收价格指比重加振液油光照射辐浓含氧酸土地面表深海河道累合人次件品工作备常正上下前后左右中主一二三号';

export const COMMON_CHINESE = `${IN_BOTH_SCRIPTS}时间温湿电压风气数据点测设机泵转频开关盘额涨跌幅总产态状类编称单负荷热阀进场区传感器`;

export const COMMON_TRADITIONAL = `${IN_BOTH_SCRIPTS}時間溫濕溼電壓風氣數據點測設備機轉頻開關盤額漲跌幅總產態狀類編稱單負載熱進場區感器價號內後濃輻股證券筆金項目觀資料`;

export const COMMON_KOREAN =
  '일시간날짜년월분초온도습기압력전류유량속풍향강수위평균최고저대소값측정지점명번호코드가종거래금액사용발생산율률비중농미세먼외내부실입출구상태합계누적주파회진동조도현재장치설센서터모펌프역구이름단항목연료공열냉난방면해우적설하';
