package io.kitahama.api.openapi;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.RouteGuard;
import io.kitahama.access.Who;
import io.kitahama.api.gate.Idempotency;
import io.kitahama.api.gate.Problem;
import io.kitahama.api.staff.ApprovalsApi;
import io.kitahama.core.AccountId;
import io.kitahama.core.ContractPeriod;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.platform.Paging;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.core.jackson.ModelResolver;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.HeaderParameter;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springdoc.core.providers.ObjectMapperProvider;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Nullness;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.method.HandlerMethod;

/** Adds to the OpenAPI document what the code says of each route: who may call it, paging, keys and problems. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
class OpenApiDocument {

    private static final String BEARER = "bearer";

    OpenApiDocument() {
        SpringDocUtils.getConfig()
                .addRequestWrapperToIgnore(Actor.class, Paging.class)
                .replaceWithClass(Money.class, BigDecimal.class)
                .replaceWithClass(Price.class, BigDecimal.class)
                .replaceWithClass(AccountId.class, Long.class)
                .replaceWithClass(Series.class, String.class)
                .replaceWithClass(ContractPeriod.class, String.class)
                .replaceWithClass(Message.class, String.class);
    }

    @Bean
    OpenAPI apiDescription() {
        var bearer = new SecurityScheme().type(SecurityScheme.Type.HTTP).scheme(BEARER);
        return new OpenAPI()
                .info(new Info()
                        .title("Kitahama")
                        .version("1")
                        .description("Futures and options accounts. Amounts are exact, in the rulebook's currency."))
                .components(new Components().addSecuritySchemes(BEARER, bearer));
    }

    /** Springdoc asks the converter that it was given first only after all others. */
    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    ModelResolver schemasByPublishedNames(ObjectMapperProvider json) {
        return new ModelResolver(json.jsonMapper(), new PublishedNames()).openapi31(json.isOpenapi31());
    }

    @Bean
    GlobalOpenApiCustomizer problemSchema() {
        return api -> ModelConverters.getInstance(true).read(Problem.class).forEach(api.getComponents()::addSchemas);
    }

    @Bean
    GlobalOperationCustomizer describeEveryRoute() {
        return (operation, route) -> {
            Allowed rule = RouteGuard.ruleOf(route).orElseThrow();
            operation.setTags(List.of(PublishedNames.tag(route.getBeanType())));
            operation.setDescription(callers(rule, route) + approval(route));
            describeRule(operation, List.of(rule.value()));
            if (operation.getRequestBody() != null) {
                operation.getRequestBody().setDescription(optionalFields(route));
            }
            if (List.of(route.getMethod().getParameterTypes()).contains(Paging.class)) {
                describePaging(operation);
            }
            if (route.hasMethodAnnotation(PostMapping.class)) {
                operation.addParametersItem(
                        new HeaderParameter().name(Idempotency.HEADER).schema(new StringSchema()));
            }
            var problem = new MediaType()
                    .schema(new Schema<>().$ref("#/components/schemas/" + PublishedNames.schema(Problem.class)));
            var failure = new ApiResponse()
                    .description("A problem, with a stable code")
                    .content(new Content().addMediaType("application/problem+json", problem));
            operation.getResponses().addApiResponse("default", failure);
            return operation;
        };
    }

    private static String callers(Allowed rule, HandlerMethod route) {
        List<Who> allowed = List.of(rule.value());
        String roles = allowed.stream()
                .map(who -> who.name().toLowerCase(Locale.ROOT).replace("signed_in", "any user"))
                .collect(Collectors.joining(", "));
        boolean anyScope = route.hasMethodAnnotation(GetMapping.class) || allowed.contains(Who.ANYONE);
        return "**For:** " + roles + "." + (anyScope ? "" : " **Token scope:** `" + rule.scope() + "`.");
    }

    private static String approval(HandlerMethod route) {
        return route.getMethod().getReturnType() == ApprovalsApi.Asked.class
                ? " Nothing changes until a second person approves."
                : "";
    }

    private static @Nullable String optionalFields(HandlerMethod route) {
        List<String> optional = Stream.of(route.getMethod().getParameters())
                .filter(parameter -> parameter.isAnnotationPresent(RequestBody.class)
                        && parameter.getType().isRecord())
                .flatMap(body -> Stream.of(body.getType().getRecordComponents()))
                .filter(field -> Nullness.forMethodReturnType(field.getAccessor()) == Nullness.NULLABLE)
                .map(field -> "`" + field.getName() + "`")
                .toList();
        return optional.isEmpty() ? null : "Optional fields: " + String.join(", ", optional) + ".";
    }

    private static void describeRule(Operation operation, List<Who> allowed) {
        operation.addExtension("x-allowed", allowed);
        if (!allowed.contains(Who.ANYONE)) {
            operation.addSecurityItem(new SecurityRequirement().addList(BEARER));
        }
    }

    private static void describePaging(Operation operation) {
        var limit = new IntegerSchema()
                ._default(Paging.USUAL_SIZE)
                .minimum(BigDecimal.ONE)
                .maximum(BigDecimal.valueOf(Paging.LARGEST_SIZE));
        var order = new StringSchema()._default("newest")._enum(List.of("newest", "oldest"));
        operation
                .addParametersItem(new QueryParameter().name("cursor").schema(new StringSchema()))
                .addParametersItem(new QueryParameter().name("limit").schema(limit))
                .addParametersItem(new QueryParameter().name("order").schema(order));
    }
}
