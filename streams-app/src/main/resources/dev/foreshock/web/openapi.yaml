openapi: 3.1.0
info:
  title: Foreshock
  version: "1"
  description: All that the dashboard shows, read from the committed records of the output topics.
security: [{}, {token: []}]
paths:
  /api/series:
    get:
      summary: Every series, by symbol
      responses:
        "200":
          description: One summary each.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Summary"}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/series/{symbol}:
    get:
      summary: One series, with its newest records and its recent past
      parameters:
        - {$ref: "#/components/parameters/Symbol"}
      responses:
        "200":
          description: The series.
          content: {application/json: {schema: {$ref: "#/components/schemas/Detail"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/series/{symbol}/history:
    get:
      summary: A range of the series' bars for a chart, read from the signals topic
      parameters:
        - {$ref: "#/components/parameters/Symbol"}
        - {$ref: "#/components/parameters/From"}
        - {$ref: "#/components/parameters/To"}
        - name: points
          in: query
          description: If the range has more bars, equal groups of them are merged.
          schema: {type: integer, minimum: 1, maximum: 5000, default: 5000}
      responses:
        "200":
          description: The range.
          content: {application/json: {schema: {$ref: "#/components/schemas/Range"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/series/{symbol}/history.csv:
    get:
      summary: Every bar of a range, with the quantiles that were forecast for it
      parameters:
        - {$ref: "#/components/parameters/Symbol"}
        - {$ref: "#/components/parameters/From"}
        - {$ref: "#/components/parameters/To"}
      responses:
        "200":
          description: >-
            The columns are time, open, high, low, close, volume, q05, q50, q95, q25, q75, surprise, stage,
            crashProbability and crashDirection. The quantiles were forecast one bar earlier. The last three columns
            are as of the row's own close. An unknown value is empty.
          content: {text/csv: {}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/series/{symbol}/outcomes:
    get:
      summary: What followed the opening of each of the series' bubble episodes
      parameters:
        - {$ref: "#/components/parameters/Symbol"}
      responses:
        "200":
          description: One for each episode whose opening bar the signals topic still has, if its price was above zero.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Outcome"}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/alerts:
    get:
      summary: Episodes, open ones first and then the newest
      parameters:
        - {name: symbol, in: query, description: Only those of this series., schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000, default: 500}}
      responses:
        "200":
          description: The episodes.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Episode"}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/dead-letters:
    get:
      summary: Up to 200 records that could not be used, newest first, with the newest of every cause
      responses:
        "200":
          description: The dead letters.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/DeadLetter"}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/status:
    get:
      summary: The state of this instance and of its view of the topics
      responses:
        "200":
          description: The status.
          content: {application/json: {schema: {$ref: "#/components/schemas/Status"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/events:
    get:
      summary: Server-sent events, twice a second
      responses:
        "200":
          description: The data of each event is one update as JSON. The first is complete.
          content: {text/event-stream: {schema: {$ref: "#/components/schemas/Update"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/openapi.yaml:
    get:
      summary: This file
      responses:
        "200": {description: The description of the API., content: {application/yaml: {}}}
        default: {$ref: "#/components/responses/Refusal"}
  /health/live:
    get:
      summary: Whether the process answers
      security: []
      responses:
        "200": {$ref: "#/components/responses/Health"}
  /health/ready:
    get:
      summary: Whether this instance can process ticks
      security: []
      responses:
        "200": {$ref: "#/components/responses/Health"}
        "503": {$ref: "#/components/responses/Health"}
  /metrics:
    get:
      summary: Prometheus metrics
      responses:
        "200": {description: The text exposition format., content: {text/plain: {}}}
        default: {$ref: "#/components/responses/Refusal"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: "The setting http.token, where it is set."}
  parameters:
    Symbol: {name: symbol, in: path, required: true, description: "Percent-encoded, as in BTC%2FUSD.", schema: {type: string}}
    From:
      name: from
      in: query
      description: Only bars that start at or after this UTC date, or this ISO-8601 time with its offset.
      schema: {type: string}
    To: {name: to, in: query, description: Only bars that start before this date or time., schema: {type: string}}
  responses:
    Health:
      description: Up with 200, down with 503.
      content: {application/json: {schema: {type: object, properties: {status: {type: string, enum: [up, down]}}}}}
    Refusal:
      description: >-
        400 for a bad parameter, 401 without the token, 403 for an unknown Host, and 404 for an unknown series. 503 past 100
        event streams or four readers of history, or if history cannot be read.
      content: {application/json: {schema: {type: object, properties: {error: {type: string}}}}}
  schemas:
    Summary:
      type: object
      properties:
        symbol: {type: string}
        baseSymbol: {type: string, description: "The name without its timeframe: BTC-USD for BTC-USD@1h."}
        time: {type: string, format: date-time, description: The start of the last bar.}
        asOf: {type: string, format: date-time, description: Its end.}
        interval: {type: string, description: The length of a bar as an ISO-8601 duration.}
        price: {type: number, description: Its close.}
        sparkline: {type: array, items: {type: number}, description: "Up to 60 closes, oldest first, in single precision."}
        change: {type: [number, "null"], description: "From the first of these to the last, as a fraction."}
        lastChange: {type: [number, "null"], description: "From the close before to the last, as a fraction."}
        state:
          type: string
          enum: [warmingUp, live, stale, degenerate, failing]
          description: The signal's status; stale when it was live and asOf is more than four bars and a minute ago.
        freshness:
          type: string
          enum: [current, closed, delayed, loading, history, stale]
          description: Whether the last bar is recent, and if not, why. Of these, only stale is a fault.
        reopensAt: {type: [string, "null"], format: date-time, description: "When the market is expected to open, if it closes after this bar."}
        message: {type: [string, "null"], description: "Why the series is not live, or a remark on this bar."}
        bars: {type: integer, description: The bars in the window.}
        window: {type: integer, description: The bars that the window needs.}
        verdict: {type: string, enum: [none, linear, nonlinear, volatility]}
        bubbleStage: {type: [string, "null"], description: "none, watch or alert; null unless the series is forecast."}
        bubbleDirection: {type: [string, "null"], description: up or down; null at the stage none.}
        runUp: {type: [number, "null"], description: "The rise from the lowest close of the last 250 bars, as a share of it."}
        expectedLow: {type: [number, "null"], description: The 5% quantile of the next close.}
        expectedHigh: {type: [number, "null"], description: Its 95% quantile.}
        relativeVolatility: {type: [number, "null"], description: The expected move as a multiple of the usual one.}
        surprise: {type: [number, "null"], description: "The level, from 0 to 1, at which the last close fell in its forecast."}
        crashProbability: {type: [number, "null"], description: At the last horizon; null near the window's median.}
        crashDirection: {type: [string, "null"], description: "down if that is the chance of a fall, and up if of a rebound."}
        skill: {type: [number, "null"], description: Log score per bar less that of the baseline.}
        skillStandardError: {type: [number, "null"]}
        alerts:
          type: array
          description: The open episodes.
          items:
            type: object
            properties:
              id: {type: string}
              kind: {type: string, enum: [bubble, predictability]}
              direction: {type: [string, "null"], enum: [up, down, null]}
              stage: {type: [string, "null"], description: watch or alert for a bubble; as in the alert record.}
    Detail:
      type: object
      properties:
        summary: {$ref: "#/components/schemas/Summary"}
        signal: {type: object, description: "The newest record of the signals topic, as plain JSON."}
        forecast: {type: [object, "null"], description: The newest record of the forecasts topic; null unless the series is live or has forecasts while it warms up.}
        model: {type: [object, "null"], description: The newest record of the models topic; null unless the signal is live.}
        history: {$ref: "#/components/schemas/History"}
        historyStart: {type: string, format: date-time, description: The oldest bar that this instance has seen in the signals topic.}
        historyRevision: {type: integer, description: "Changes when the series' past may have been replaced, as by a reset."}
        episodes: {type: array, items: {$ref: "#/components/schemas/Episode"}}
    Range:
      type: object
      properties:
        bars: {type: integer, description: The bars in the range.}
        barsPerPoint:
          type: integer
          description: The bars in each point. A merged point has the candle of them all, the largest of each statistic, and no quantiles.
        history: {$ref: "#/components/schemas/History"}
    Outcome:
      type: object
      description: The closes of up to 250 bars after an episode opened, against the price at the opening.
      properties:
        id: {type: string, description: The episode's id.}
        bars: {type: integer, description: The bars that have followed.}
        complete: {type: boolean, description: Whether they are 250.}
        furtherRise: {type: number, description: "The highest close over that price, less 1; 0 if none was higher."}
        barsToPeak: {type: integer}
        deepestFall: {type: number, description: "1 less the lowest close over that price; 0 if none was lower."}
        barsToTrough: {type: integer}
    History:
      type: object
      description: Columns with one value a bar, oldest first. All but the time and the price are in single precision.
      properties:
        time: {type: array, items: {type: integer}, description: The bar's start in epoch milliseconds.}
        price: {type: array, items: {type: number}, description: Its close.}
        open: {$ref: "#/components/schemas/Values"}
        high: {$ref: "#/components/schemas/Values"}
        low: {$ref: "#/components/schemas/Values"}
        volume: {$ref: "#/components/schemas/Values"}
        q05: {$ref: "#/components/schemas/Values", description: The 5% quantile of this close as forecast one bar earlier.}
        q25: {$ref: "#/components/schemas/Values"}
        q50: {$ref: "#/components/schemas/Values"}
        q75: {$ref: "#/components/schemas/Values"}
        q95: {$ref: "#/components/schemas/Values"}
        relativeVolatility: {$ref: "#/components/schemas/Values"}
        crashProbability: {$ref: "#/components/schemas/Values"}
        fallProbability: {$ref: "#/components/schemas/Values", description: The crash probability where its direction is down.}
        reboundProbability: {$ref: "#/components/schemas/Values", description: The same where it is up.}
        noncausalComponent: {$ref: "#/components/schemas/Values"}
        supAdf: {$ref: "#/components/schemas/Multiples"}
        clippedSupAdf: {$ref: "#/components/schemas/Multiples"}
        marMargin: {$ref: "#/components/schemas/Multiples"}
        marDistance: {$ref: "#/components/schemas/Multiples"}
        linear: {$ref: "#/components/schemas/Multiples"}
        nonlinear: {$ref: "#/components/schemas/Multiples"}
        volatility: {$ref: "#/components/schemas/Multiples"}
        otherDetectors:
          type: object
          description: By id, each of the signal's detectors that has no column above.
          additionalProperties: {$ref: "#/components/schemas/Multiples"}
    Values:
      type: array
      description: The signal's figure of that name; null where it is absent.
      items: {type: [number, "null"]}
    Multiples:
      type: array
      description: The signal's statistic of that name, divided by its threshold; null where it is absent or failed.
      items: {type: [number, "null"]}
    Episode:
      type: object
      properties:
        id: {type: string}
        symbol: {type: string}
        kind: {type: string, enum: [bubble, predictability]}
        direction: {type: [string, "null"], enum: [up, down, null]}
        openedAt: {type: string, format: date-time, description: The start of the bar that opened it.}
        opened: {type: [object, "null"], description: The alert that opened it; null when the topic no longer has it.}
        closed: {type: [object, "null"], description: The alert that closed it; null while it is open.}
    DeadLetter:
      type: object
      properties:
        receivedAt: {type: string, format: date-time, description: Kafka's timestamp of the dead letter.}
        topic: {type: string}
        partition: {type: integer}
        offset: {type: integer}
        symbol: {type: [string, "null"], description: Null when the record could not be read.}
        cause: {type: string}
        message: {type: string}
        key: {type: [string, "null"], description: "The Kafka key of a record that could not be read, as text."}
        payload: {type: string, description: The first 400 bytes as text. The topic has the bytes themselves.}
    Status:
      type: object
      properties:
        time: {type: string, format: date-time, description: The server's clock.}
        ready: {type: boolean, description: As /health/ready.}
        connected: {type: boolean, description: Whether the output topics can be read.}
        loading: {type: boolean, description: Whether records from before the start are still being read.}
        backlog: {type: integer, description: "The input records that wait, if some have waited for over 3 s; otherwise 0."}
        progress: {type: [number, "null"], description: "The share done of that reading, or else of the backlog; null with neither."}
        notice: {type: [string, "null"], description: The setting dashboard.notice.}
        openAlerts: {type: integer}
        deadLetters: {type: integer, description: How many /api/dead-letters lists.}
        deadLetterCauses: {type: object, additionalProperties: {type: integer}, description: How many dead letters there are of each cause.}
        alertRevision: {type: integer, description: Changes when /api/alerts does.}
        deadLetterRevision: {type: integer, description: Changes when /api/dead-letters does.}
    Update:
      type: object
      properties:
        status: {$ref: "#/components/schemas/Status"}
        complete: {type: boolean, description: "Whether these are all series, or only those changed since the last event."}
        series: {type: array, items: {$ref: "#/components/schemas/Summary"}}
