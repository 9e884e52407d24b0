# Two Coatcheck nodes on one PostgreSQL. docs/operations/deployment.md says how to start them.
name: coatcheck

x-node: &node
  build: .
  restart: unless-stopped
  # Longer than shutdown_seconds, so that requests in flight can finish.
  stop_grace_period: 25s
  depends_on:
    postgres: { condition: service_healthy }
  configs:
    - { source: settings, target: /etc/coatcheck.yaml }
  environment:
    COATCHECK_CONFIG: /etc/coatcheck.yaml
    COATCHECK_DATABASE_URL: postgres://coatcheck@postgres:5432/coatcheck
    # Outside the URL, a password may hold any character.
    PGPASSWORD: ${POSTGRES_PASSWORD:?set it to a long random text}
    COATCHECK_SESSION_SECRET: ${COATCHECK_SESSION_SECRET:?set it to a long random text, and keep it safe}
    COATCHECK_API_KEY: ${COATCHECK_API_KEY:?set it to a long random text}

services:
  node-1:
    <<: *node
    ports: ['127.0.0.1:8081:8080']

  node-2:
    <<: *node
    ports: ['127.0.0.1:8082:8080']

  postgres:
    # PostgreSQL 15, with the extension that rag.embeddings needs.
    image: pgvector/pgvector:pg15
    restart: unless-stopped
    environment:
      POSTGRES_USER: coatcheck
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it to a long random text}
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck:
      # Over TCP: while the image sets itself up, only its socket answers.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, coatcheck]
      interval: 2s
      retries: 30

configs:
  settings:
    # `$$` leaves the variable for Coatcheck to read.
    content: |
      auth:
        api_keys:
          - name: first-key
            key: $${COATCHECK_API_KEY}
            scopes: [admin]

volumes:
  postgres:
