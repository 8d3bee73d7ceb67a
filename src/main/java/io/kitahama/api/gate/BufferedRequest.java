package io.kitahama.api.gate;

import io.kitahama.core.Message;
import io.kitahama.core.Sha256;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.util.unit.DataSize;

/**
 * A request whose body has been read whole, within a limit.
 *
 * <p>The route decides what the body is, whatever its label: curl calls every body a form unless told otherwise.
 */
final class BufferedRequest extends HttpServletRequestWrapper {

    private final byte[] body;
    private final String contentType;

    BufferedRequest(HttpServletRequest request, DataSize limit, MediaType contentType) throws IOException {
        super(request);
        if (request.getContentLengthLong() > limit.toBytes()) {
            throw tooLarge(limit);
        }
        this.body = request.getInputStream().readNBytes(Math.toIntExact(limit.toBytes() + 1));
        if (body.length > limit.toBytes()) {
            throw tooLarge(limit);
        }
        this.contentType = contentType.toString();
    }

    private static HttpRefusal tooLarge(DataSize limit) {
        Message reason = Message.of("api.body.large", limit.toBytes());
        return new HttpRefusal(HttpStatus.CONTENT_TOO_LARGE, "REQUEST_TOO_LARGE", reason);
    }

    /** Equal for two requests only if their path, query and body are. */
    String fingerprint() {
        return Sha256.hex(getRequestURI() + "\n" + getQueryString() + "\n" + Sha256.hex(body));
    }

    @Override
    public String getContentType() {
        return contentType;
    }

    @Override
    public @Nullable String getHeader(String name) {
        return HttpHeaders.CONTENT_TYPE.equalsIgnoreCase(name) ? contentType : super.getHeader(name);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        return HttpHeaders.CONTENT_TYPE.equalsIgnoreCase(name)
                ? Collections.enumeration(List.of(contentType))
                : super.getHeaders(name);
    }

    @Override
    public ServletInputStream getInputStream() {
        var bytes = new ByteArrayInputStream(body);
        return new ServletInputStream() {
            @Override
            public int read() {
                return bytes.read();
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                return bytes.read(into, offset, length);
            }

            @Override
            public boolean isFinished() {
                return bytes.available() == 0;
            }

            @Override
            public boolean isReady() {
                return true;
            }

            @Override
            public void setReadListener(ReadListener listener) {
                throw new IllegalStateException("The body has been read already");
            }
        };
    }
}
