package io.kitahama.notices;

import io.kitahama.core.Message;
import java.time.Instant;

/** A notice (お知らせ) as the customer sees it. */
public record Notice(long id, String kind, Message subject, Message body, Instant createdAt, boolean read) {}
