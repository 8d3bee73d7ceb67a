package io.kitahama.api.customer;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.ApiTokens;
import io.kitahama.access.Who;
import io.kitahama.platform.Page;
import lombok.RequiredArgsConstructor;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The caller's own API tokens. New ones are issued only on the web, so that a token can never make another. */
@RestController
@RequestMapping("/api/v1/tokens")
@Allowed(Who.SIGNED_IN)
@RequiredArgsConstructor
class TokensApi {

    private final ApiTokens tokens;

    @GetMapping
    Page<ApiTokens.Token> tokens(Actor owner) {
        return Page.whole(tokens.list(owner));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revoke(Actor owner, @PathVariable long id) {
        tokens.revoke(owner, id);
    }
}
