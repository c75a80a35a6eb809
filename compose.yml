# whilezero on Redis. Put APP_ID, PRIVATE_KEY and WEBHOOK_SECRET in .env, as registration does.
services:
  whilezero:
    build: .
    env_file: .env
    environment:
      REDIS_URL: redis://redis:6379
    ports:
      - 127.0.0.1:3000:3000 # for the proxy that gives it HTTPS
    volumes:
      - mirrors:/var/cache/whilezero
    init: true # collects the helpers of a git that was killed
    depends_on:
      - redis
    restart: unless-stopped
    stop_grace_period: 30s

  redis:
    image: redis:7-alpine
    command: redis-server --appendonly yes --maxmemory-policy noeviction
    volumes:
      - queue:/data
    restart: unless-stopped

volumes:
  mirrors:
  queue:
