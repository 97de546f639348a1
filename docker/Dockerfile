# From the repository's root: docker build -f docker/Dockerfile -t foreshock .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dquick -DskipTests -pl streams-app -am package

FROM eclipse-temurin:17-jre
RUN apt-get update \
    && apt-get install -y --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home --home-dir /var/lib/foreshock foreshock
COPY --from=build /src/streams-app/target/lib/ /opt/foreshock/lib/
COPY --from=build /src/streams-app/target/foreshock.jar /opt/foreshock/lib/foreshock.jar
COPY --from=build /src/foreshock /opt/foreshock/foreshock

USER 10001
WORKDIR /var/lib/foreshock
VOLUME /var/lib/foreshock
# Off loopback the start is refused until FORESHOCK_HTTP_TOKEN or FORESHOCK_HTTP_ALLOW_ANONYMOUS is set.
ENV FORESHOCK_HTTP_HOST=0.0.0.0
ENV FORESHOCK_HTTP_PORT=8080
ENV FORESHOCK_JAVA_OPTS=-XX:MaxRAMPercentage=60
EXPOSE 8080
HEALTHCHECK --interval=10s --start-period=2m CMD curl -fsS "http://127.0.0.1:$FORESHOCK_HTTP_PORT/health/ready"
ENTRYPOINT ["/opt/foreshock/foreshock"]
CMD ["run"]
