package io.kitahama.fix.session;

import java.io.IOException;
import org.apache.mina.core.buffer.IoBuffer;
import org.apache.mina.core.filterchain.IoFilterAdapter;
import org.apache.mina.core.session.IoSession;
import org.apache.mina.core.write.WriteRequest;

/**
 * Lets only TLS records reach the socket. Once a handshake has failed, or the peer has ended TLS, MINA takes TLS to be
 * switched off and passes on whatever is written next as it is: a Logon with its password, or an order.
 */
final class NothingInTheClear extends IoFilterAdapter {

    /** A record starts with its content type, from change_cipher_spec to application_data. FIX starts with "8". */
    private static final int FIRST_TYPE = 20;

    private static final int LAST_TYPE = 23;

    @Override
    public void filterWrite(NextFilter next, IoSession session, WriteRequest request) {
        if (request.getMessage() instanceof IoBuffer bytes && isTls(bytes)) {
            next.filterWrite(session, request);
        } else {
            request.getFuture().setException(new IOException("TLS has ended"));
            session.closeNow();
        }
    }

    private static boolean isTls(IoBuffer bytes) {
        if (!bytes.hasRemaining()) {
            return true;
        }
        int type = bytes.get(bytes.position());
        return type >= FIRST_TYPE && type <= LAST_TYPE;
    }
}
