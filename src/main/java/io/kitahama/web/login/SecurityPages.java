package io.kitahama.web.login;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.ApiTokens;
import io.kitahama.access.Logins;
import io.kitahama.access.Scope;
import io.kitahama.access.Totp;
import io.kitahama.access.User;
import io.kitahama.access.Users;
import io.kitahama.access.Who;
import io.kitahama.core.Refusal;
import io.kitahama.web.QrCode;
import jakarta.servlet.http.HttpSession;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

/** A user's own password, second factor and API tokens, for customers and staff alike. */
@Controller
@Allowed(Who.SIGNED_IN)
@RequiredArgsConstructor
class SecurityPages {

    static final String SECOND_FACTOR = "/security/second-factor";

    /** The session keeps a secret from when it is shown until a code proves that the app has it. */
    private static final String OFFERED_SECRET = "offeredSecret";

    record PasswordForm(String current, String password) {}

    record SecondFactorForm(String code, String current) {}

    record CodeForm(String code) {}

    record TokenForm(String name, @NotNull Scope scope, String current) {}

    private final Users users;
    private final Logins logins;
    private final ApiTokens tokens;

    @GetMapping("/security")
    String overview(Actor actor, Model model) {
        model.addAttribute("user", users.of(actor));
        model.addAttribute("tokens", tokens.list(actor));
        model.addAttribute("scopes", Scope.values());
        return "access/security";
    }

    @PostMapping("/security/password")
    String changePassword(Actor actor, @Valid PasswordForm entered, HttpSession session, Model model) {
        return attempt(
                actor,
                model,
                () -> logins.changePassword(users.of(actor), entered.current(), entered.password(), session.getId()));
    }

    @GetMapping(SECOND_FACTOR)
    String offerSecondFactor(Actor actor, HttpSession session, Model model) {
        User user = users.of(actor);
        if (user.secondFactor()) {
            return "redirect:/security";
        }
        Totp totp = offered(session);
        model.addAttribute("secret", totp.secret());
        model.addAttribute("link", totp.link(user.login()));
        model.addAttribute("qr", qrCode(totp.link(user.login())));
        model.addAttribute("required", logins.mustSetUpSecondFactor(user));
        return "access/second-factor";
    }

    @PostMapping(SECOND_FACTOR)
    String setUpSecondFactor(Actor actor, @Valid SecondFactorForm entered, HttpSession session, Model model) {
        try {
            logins.setUpSecondFactor(
                    users.of(actor), entered.current(), offered(session), entered.code(), session.getId());
            session.removeAttribute(OFFERED_SECRET);
            return "redirect:/security?saved";
        } catch (Refusal refusal) {
            model.addAttribute("refusal", refusal.reason());
            return offerSecondFactor(actor, session, model);
        }
    }

    @PostMapping(SECOND_FACTOR + "/remove")
    String removeSecondFactor(Actor actor, @Valid CodeForm entered, HttpSession session, Model model) {
        return attempt(actor, model, () -> logins.removeSecondFactor(users.of(actor), entered.code(), session.getId()));
    }

    /** Answers with the page itself: a redirect would have to carry the token through the stored session. */
    @PostMapping("/security/tokens")
    String issueToken(Actor actor, @Valid TokenForm entered, Model model) {
        try {
            logins.confirm(users.of(actor), entered.current());
            model.addAttribute("issued", tokens.issue(actor, entered.name(), entered.scope()));
        } catch (Refusal refusal) {
            model.addAttribute("refusal", refusal.reason());
        }
        return overview(actor, model);
    }

    @PostMapping("/security/tokens/{id}/revoke")
    String revokeToken(Actor actor, @PathVariable long id) {
        tokens.revoke(actor, id);
        return "redirect:/security?saved";
    }

    private String attempt(Actor actor, Model model, Runnable change) {
        try {
            change.run();
            return "redirect:/security?saved";
        } catch (Refusal refusal) {
            model.addAttribute("refusal", refusal.reason());
            return overview(actor, model);
        }
    }

    private static Totp offered(HttpSession session) {
        if (session.getAttribute(OFFERED_SECRET) instanceof String secret) {
            return new Totp(secret);
        }
        Totp fresh = Totp.generate();
        session.setAttribute(OFFERED_SECRET, fresh.secret());
        return fresh;
    }

    private static QrCode qrCode(String text) {
        BitMatrix modules;
        try {
            modules = new QRCodeWriter().encode(text, BarcodeFormat.QR_CODE, 0, 0);
        } catch (WriterException tooLong) {
            throw new IllegalArgumentException("The text does not fit a QR code", tooLong);
        }
        var path = new StringBuilder();
        for (int row = 0; row < modules.getHeight(); row++) {
            for (int column = 0; column < modules.getWidth(); column++) {
                if (modules.get(column, row)) {
                    path.append('M').append(column).append(' ').append(row).append("h1v1h-1z");
                }
            }
        }
        return new QrCode(modules.getWidth(), path.toString());
    }
}
