package io.kitahama.web.login;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Caller;
import io.kitahama.access.PasswordResets;
import io.kitahama.access.Who;
import io.kitahama.core.Refusal;
import jakarta.validation.Valid;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** The login form, and resetting a forgotten password by mail. Spring Security takes the login itself. */
@Controller
@Allowed(Who.ANYONE)
@RequiredArgsConstructor
class LoginPages {

    record ForgottenForm(String username) {}

    record ResetForm(String token, String password) {}

    private final PasswordResets resets;

    @GetMapping("/")
    String home() {
        return Caller.current()
                .map(caller -> caller.actor() instanceof Actor.Staff ? "redirect:/backoffice" : "redirect:/portal")
                .orElse("redirect:/login");
    }

    @GetMapping("/login")
    String login() {
        return "access/login";
    }

    @GetMapping("/password/forgot")
    String forgot() {
        return "access/forgot";
    }

    @PostMapping("/password/forgot")
    String askForLink(@Valid ForgottenForm entered) {
        resets.ask(entered.username());
        return "redirect:/password/forgot?sent";
    }

    @GetMapping("/password/reset")
    String resetForm(@RequestParam(defaultValue = "") String token, Model model) {
        model.addAttribute("token", token);
        return "access/reset";
    }

    @PostMapping("/password/reset")
    String reset(@Valid ResetForm entered, Model model) {
        try {
            resets.complete(entered.token(), entered.password());
            return "redirect:/login?reset";
        } catch (Refusal refusal) {
            model.addAttribute("refusal", refusal.reason());
            return resetForm(entered.token(), model);
        }
    }
}
