# Makes certificates in the folder $1, and starts a server in the background. $2 is the name in the
# server's certificate, and $3 holds further flags. Prints the process id and the address.
set -e
cd "$1"
certify() {
  openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj "/CN=$1" \
    -keyout "$1.key" -out "$1.crt" "${@:2}"
  cat "$1.crt" "$1.key" >"$1.pem"
}
certify server -addext "subjectAltName=$2"
certify client
certify stranger
{ cat client.crt; openssl pkcs8 -topk8 -in client.key -passout pass:sesame; } >locked.pem
: >log
timeout 300 openssl s_server -accept 127.0.0.1:0 -cert server.pem -HTTP $3 >>log 2>&1 &
for _ in $(seq 600); do grep -q ACCEPT log && break; sleep 0.05; done
echo "$! $(sed -n 's/^ACCEPT //p' log)"
