SwaggerUIBundle({
  url: "/v3/api-docs",
  dom_id: "#api",
  deepLinking: true,
  docExpansion: "none",
  tagsSorter: "alpha",
  operationsSorter: "alpha",
  // Each route shows its own schemas.
  defaultModelsExpandDepth: -1,
});
