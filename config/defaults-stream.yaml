bar:
  # The length of a bar: whole seconds (5s, 1m, 4h, 1d, 1w) or calendar months (1mo, 3mo, 1y), counted in UTC.
  interval: 1m
  # How far out of order ticks may arrive. A bar closes when its symbol has passed its end by this much.
  grace: 2s
  # How long a symbol must be silent before its finished bars close without a later tick.
  idle: 5s
  # How far ahead of this machine's clock a tick may be.
  future: 5m
  # The least move, as a fraction of the price, that can be refused as a fat finger. 0 lets every price through.
  spike: 0.03

align:
  # How long a series waits for the bar of a regressor or basket member before it goes on without it.
  wait: 30s

symbols:
  # The most symbols that one instance takes. Ticks of further symbols become dead letters.
  limit: 20000
  # A symbol that is silent for this long, and for at least three bars, is forgotten. 0s keeps it for ever.
  expiry: 90d

output:
  # The format of all records that Foreshock writes: avro or json. Either is read.
  format: avro

topics:
  # Topics are named PREFIX.ticks, PREFIX.forecasts and so on. Forecasters with different prefixes are independent.
  prefix: foreshock
  # The partitions of each topic that Foreshock creates. They bound the threads that can share the work, and are fixed at the first start.
  partitions: 4
  # The replicas of each topic that Foreshock creates. Blank takes the broker's default.
  replicas:

ticks:
  # A topic of your own to read beside PREFIX.ticks. It must exist.
  topic:
  # The partitions of PREFIX.ticks. Blank takes topics.partitions; but if neither is set, the embedded broker takes 1,
  # so that ticks without a key stay in order.
  partitions:
  # Where your JSON or Avro records keep each value. Dots lead into nested records: data.p.
  fields:
    # A record without this field takes its Kafka key as the symbol.
    symbol: symbol
    time: time
    price: price
    volume: volume
    id: id
  # The unit of times that are plain numbers since 1970: s, ms, us or ns.
  unit: ms
  # An .avsc file for your own Avro records, if they are bare or in single-object encoding. A registry needs none.
  schema:

registry:
  # The address of a Confluent-compatible schema registry. With one, Avro is read and written in Confluent's framing.
  url:
  # The login for basic authentication.
  user:
  password:

data:
  # The folder for local state and for the embedded broker's topics. One instance at a time may use it.
  dir: foreshock-data

rocksdb:
  # Megabytes outside the heap that all local stores share for their caches and write buffers.
  memory: 128

embedded:
  # The loopback port of the embedded broker, and where all commands look for Kafka unless kafka.bootstrap.servers is set.
  # 0 takes a free port.
  port: 9092

# Passed to Kafka Streams and to every other Kafka client, such as bootstrap.servers, security.protocol or num.stream.threads.
kafka: {}
