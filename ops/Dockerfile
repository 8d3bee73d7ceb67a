# From the project's root: docker build -f ops/Dockerfile -t kitahama .
FROM maven:3-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml lombok.config ./
COPY .mvn .mvn
COPY db-migrations db-migrations
COPY templates templates
COPY src/main src/main
RUN mvn --batch-mode --no-transfer-progress package

FROM eclipse-temurin:17-jre
RUN useradd --system --home-dir /var/lib/kitahama --create-home kitahama
COPY --from=build /build/target/kitahama.jar /opt/kitahama/kitahama.jar
USER kitahama
WORKDIR /var/lib/kitahama
ENV SPRING_PROFILES_ACTIVE=production,json-logs
EXPOSE 8080
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=75", "-XX:+ExitOnOutOfMemoryError", "-jar", "/opt/kitahama/kitahama.jar"]
CMD ["serve"]
