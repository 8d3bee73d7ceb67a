package io.kitahama.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;

/** A client that takes little of the two cores that it shares with the server. Its connections stay open. */
record PlainHttp(int port) {
    /** The header {@code Retry-After} may be null. */
    record Reply(int status, String body, String retryAfter) {}

    Reply send(String method, String path, String token, String body) {
        try {
            var connection = (HttpURLConnection) URI.create("http://127.0.0.1:" + port + "/api/v1" + path)
                    .toURL()
                    .openConnection();
            connection.setRequestMethod(method);
            connection.setRequestProperty("Authorization", "Bearer " + token);
            connection.setRequestProperty("Accept", "*/*");
            if (method.equals("POST")) {
                connection.setDoOutput(true);
                connection.setRequestProperty("Content-Type", "application/json");
                connection.getOutputStream().write(body.getBytes(StandardCharsets.UTF_8));
            }
            int status = connection.getResponseCode();
            try (InputStream answer = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
                return new Reply(
                        status,
                        new String(answer.readAllBytes(), StandardCharsets.UTF_8),
                        connection.getHeaderField("Retry-After"));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
